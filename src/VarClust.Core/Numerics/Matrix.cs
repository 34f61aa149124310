using System.Numerics;

namespace VarClust.Numerics;

/// <summary>
/// A dense matrix stored by rows. Rows start on a cache line and are padded to whole vectors, and storage comes in
/// slabs, so the size is not bound by the longest array.
/// </summary>
internal sealed class Matrix<T>
    where T : unmanaged
{
    private const int CacheLine = 64;
    private const int SlabLength = 1 << 28;

    private readonly T[][] _slabs;
    private readonly int[] _starts;
    private readonly int _slabShift;

    /// <summary>With <paramref name="cleared"/> false, the caller must write every cell that it reads, padding included.</summary>
    public unsafe Matrix(int rows, int columns, bool cleared = true)
    {
        int perLine = CacheLine / sizeof(T);
        (Rows, Columns) = (rows, columns);
        Stride = (columns + perLine - 1) / perLine * perLine;
        _slabShift = BitOperations.Log2((uint)(SlabLength / Math.Max(1, Stride)));
        int slabCount = (int)(((long)rows + (1 << _slabShift) - 1) >> _slabShift);
        _slabs = new T[slabCount][];
        _starts = new int[slabCount];
        for (int slab = 0; slab < slabCount; slab++)
        {
            int length = (Math.Min(1 << _slabShift, rows - (slab << _slabShift)) * Stride) + perLine;
            _slabs[slab] = cleared ? new T[length] : GC.AllocateUninitializedArray<T>(length);

            // Large arrays stay put, and a small one that the collector moves is only a little slower.
            fixed (T* first = _slabs[slab])
                _starts[slab] = (int)((CacheLine - ((nuint)first % CacheLine)) % CacheLine) / sizeof(T);
        }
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
    [MethodImpl(Compile.Hot)]
    public void MirrorLower()
    {
        const int Band = 16;
        for (int first = 0; first < Rows; first += Band)
        {
            int end = Math.Min(Rows, first + Band);
            for (int column = 0; column < end; column++)
            {
                Span<T> target = this[column];
                for (int row = Math.Max(first, column + 1); row < end; row++)
                    target[row] = this[row][column];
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
