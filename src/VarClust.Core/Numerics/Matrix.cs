using System.Buffers;
using System.Numerics;

namespace VarClust.Numerics;

/// <summary>
/// A dense matrix stored by rows. Rows start on a cache line and are padded to whole vectors, and storage comes in
/// slabs, so the size is not bound by the longest array.
/// </summary>
internal sealed class Matrix<T>
    where T : unmanaged
{
    /// <summary>In bytes.</summary>
    public const int CacheLine = 64;

    /// <summary>The most cells in one array. Its rows are a power of two, so it may be only half full.</summary>
    public const int SlabLength = 1 << 28;

    private const int LargestBorrowedBytes = 32 << 20;

    // Mirroring goes through square tiles of this side, so that it reads and writes along rows.
    private const int Band = 32;
    private const int RowsWorthThreads = 500;

    private readonly T[][] _slabs;
    private readonly int[] _starts;
    private readonly int _slabShift;
    private readonly bool _isBorrowed;

    /// <summary>
    /// With <paramref name="cleared"/> false, the caller must write every cell that it reads, padding included.
    /// </summary>
    public Matrix(int rows, int columns, bool cleared = true)
        : this(rows, columns, cleared ? Storage.Cleared : Storage.Uncleared) { }

    private unsafe Matrix(int rows, int columns, Storage storage)
    {
        int perLine = CacheLine / sizeof(T);
        Rows = rows;
        Columns = columns;
        Stride = storage == Storage.Compact ? columns : (columns + perLine - 1) / perLine * perLine;

        _slabShift = BitOperations.Log2((uint)(SlabLength / Math.Max(1, Stride)));
        int slabCount = (int)(((long)rows + (1 << _slabShift) - 1) >> _slabShift);
        _slabs = new T[slabCount][];
        _starts = new int[slabCount];
        for (int slab = 0; slab < slabCount; slab++)
        {
            // One spare line lets the first row start on a line, and another lets a vector load run past the last.
            int slabRows = Math.Min(1 << _slabShift, rows - (slab << _slabShift));
            int length = (slabRows * Stride) + (2 * perLine);
            _isBorrowed = storage == Storage.Borrowed && slabCount == 1 && length <= LargestBorrowedBytes / sizeof(T);
            _slabs[slab] = _isBorrowed
                ? ArrayPool<T>.Shared.Rent(length)
                : LargeArrays.Uninitialized<T>(length, pinned: storage == Storage.Pinned);
            if (storage is not (Storage.Uncleared or Storage.Borrowed))
                Array.Clear(_slabs[slab]);

            fixed (T* first = _slabs[slab])
                _starts[slab] = (int)((CacheLine - ((nuint)first % CacheLine)) % CacheLine) / sizeof(T);
        }
    }

    private enum Storage
    {
        Cleared,
        Uncleared,
        Borrowed,
        Pinned,
        Compact,
    }

    public int Rows { get; }

    public int Columns { get; }

    public int Stride { get; }

    public Span<T> this[int row]
    {
        [MethodImpl(Compile.Inline)]
        get => Slice(row, Columns);
    }

    public ref T this[int row, int column]
    {
        [MethodImpl(Compile.Inline)]
        get => ref this[row][column];
    }

    /// <summary>
    /// An uncleared matrix on pooled memory. Touching fresh pages can cost more than the arithmetic done in them.
    /// </summary>
    public static Matrix<T> Borrow(int rows, int columns) => new(rows, columns, Storage.Borrowed);

    /// <summary>
    /// For a small matrix that is used for long: the collector would otherwise move it off its cache line.
    /// </summary>
    public static Matrix<T> Pinned(int rows, int columns) => new(rows, columns, Storage.Pinned);

    /// <summary>
    /// A matrix without padding, for many short rows. A vector load may still run one cache line past any row.
    /// </summary>
    public static Matrix<T> Compact(int rows, int columns) => new(rows, columns, Storage.Compact);

    /// <summary>
    /// Gives a borrowed matrix back, after which it must not be used. Not calling this only forgoes the reuse.
    /// </summary>
    public void Return()
    {
        if (!_isBorrowed)
            return;

        T[] slab = Interlocked.Exchange(ref _slabs[0], []);
        if (slab.Length > 0)
            ArrayPool<T>.Shared.Return(slab);
    }

    [MethodImpl(Compile.Inline)]
    public Span<T> Padded(int row) => Slice(row, Stride);

    public Matrix<T> Copy()
    {
        var copy = new Matrix<T>(Rows, Columns, cleared: false);
        for (int row = 0; row < Rows; row++)
            Padded(row).CopyTo(copy.Padded(row));
        return copy;
    }

    /// <summary>Copies the lower triangle of a square matrix onto the upper one.</summary>
    public void MirrorLower(Work work) => work.For((Rows + Band - 1) / Band, MirrorBand, Rows > RowsWorthThreads);

    [MethodImpl(Compile.Hot)]
    private void MirrorBand(int band)
    {
        int first = band * Band;
        int end = Math.Min(Rows, first + Band);
        Span<T> tile = stackalloc T[Band * Band];
        for (int left = first; left < Rows; left += Band)
        {
            int height = Math.Min(Band, Rows - left);
            for (int row = 0; row < height; row++)
                this[left + row][first..end].CopyTo(tile[(row * Band)..]);
            for (int column = first; column < end; column++)
            {
                Span<T> target = this[column].Slice(left, height);
                for (int row = Math.Max(0, column + 1 - left); row < target.Length; row++)
                    target[row] = tile[(row * Band) + column - first];
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private Span<T> Slice(int row, int length)
    {
        int slab = row >> _slabShift;
        return _slabs[slab].AsSpan(_starts[slab] + ((row - (slab << _slabShift)) * Stride), length);
    }
}
