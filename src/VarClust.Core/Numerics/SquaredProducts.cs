using System.Numerics;
using System.Runtime.Intrinsics;

namespace VarClust.Numerics;

/// <summary>
/// Upper bounds on the squared products of some columns with all columns, none longer than 1. Single precision makes
/// this twice as fast as the Gram kernel, and each product is raised by the most that rounding can have taken from it.
/// </summary>
internal sealed unsafe class SquaredProducts
{
    // The part that is summed in registers. Multiply<T> is written out for exactly these sizes.
    private const int ColumnsAtOnce = 4;
    private const int VectorsAtOnce = 3;

    // So much of the packed table stays in the second-level cache while the chosen columns pass.
    private const int CellsPerRange = 64 << 10;

    // Just above 2⁻²⁴. Beside one rounding for each term, the factors and the square have theirs.
    private const float Rounding = 6.1e-8f;
    private const int SpareRoundings = 8;

    private static readonly int Width = VectorsAtOnce * (Vector512.IsHardwareAccelerated ? Wide.Count : Portable.Count);

    private readonly Matrix<double> _columns;
    private readonly Matrix<float> _panels;
    private readonly int _depth;
    private readonly int _panelsPerRange;
    private float[]? _unread;

    /// <summary>Packs the columns, which are the rows of the matrix.</summary>
    public SquaredProducts(Matrix<double> columns, Work work)
    {
        _columns = columns;
        _depth = columns.Columns;
        _panels = new Matrix<float>((columns.Rows + Width - 1) / Width, _depth * Width);
        _panelsPerRange = 1 + (CellsPerRange / _panels.Columns);
        work.For(_panels.Rows, panel =>
        {
            for (int column = panel * Width; column < Math.Min(columns.Rows, (panel + 1) * Width); column++)
                Pack(columns[column], _panels[panel][(column % Width)..], Width);
        });
    }

    private interface IFloats<T>
        where T : struct, IFloats<T>
    {
        static abstract int Count { get; }

        static abstract T Load(float* source);

        static abstract T All(float value);

        static abstract T MultiplyAdd(T left, T right, T sum);

        static abstract void AddRaisedSquare(T product, T error, float* target);
    }

    /// <summary>The length of a target: the number of columns, rounded up to whole panels.</summary>
    public int PaddedCount => _panels.Rows * Width;

    /// <summary>Overwrites each target with the summed squares of the chosen columns that share it.</summary>
    public void SumInto(List<(int Column, float[] Target)> chosen, Work work)
    {
        int groups = (chosen.Count + ColumnsAtOnce - 1) / ColumnsAtOnce;
        var packed = Matrix<float>.Borrow(groups, _depth * ColumnsAtOnce);
        float[][] targets = new float[groups * ColumnsAtOnce][];
        for (int i = 0; i < targets.Length; i++)
        {
            // A short last group repeats the last column, into a target that nobody reads.
            (int column, float[] target) = chosen[Math.Min(i, chosen.Count - 1)];
            targets[i] = i < chosen.Count ? target : _unread ??= new float[PaddedCount];
            Pack(_columns[column], packed[i / ColumnsAtOnce][(i % ColumnsAtOnce)..], ColumnsAtOnce);
        }

        work.ForRanges(_panels.Rows, _panelsPerRange, (start, end) => SumRange(packed, targets, start, end));
        packed.Return();
    }

    [MethodImpl(Compile.Hot)]
    private static void Pack(ReadOnlySpan<double> column, Span<float> packed, int stride)
    {
        for (int row = 0; row < column.Length; row++)
            packed[row * stride] = (float)column[row];
    }

    [MethodImpl(Compile.Hot)]
    private void SumRange(Matrix<float> packed, float[][] targets, int start, int end)
    {
        foreach (float[] target in targets)
            target.AsSpan((start * Width)..(end * Width)).Clear();

        for (int group = 0; group < packed.Rows; group++)
        {
            ReadOnlySpan<float[]> ofGroup = targets.AsSpan(group * ColumnsAtOnce, ColumnsAtOnce);
            for (int panel = start; panel < end; panel++)
            {
                fixed (
                    float* left = packed[group],
                        right = _panels[panel]
                )
                {
                    if (Vector512.IsHardwareAccelerated)
                        Multiply<Wide>(left, right, ofGroup, panel * Width);
                    else
                        Multiply<Portable>(left, right, ofGroup, panel * Width);
                }
            }
        }
    }

    [MethodImpl(Compile.Hot | MethodImplOptions.NoInlining)]
    private void Multiply<T>(float* left, float* right, ReadOnlySpan<float[]> targets, int offset)
        where T : struct, IFloats<T>
    {
        // s21 is the sum for column 2 and vector 1.
        T s00 = default,
            s01 = default,
            s02 = default;
        T s10 = default,
            s11 = default,
            s12 = default;
        T s20 = default,
            s21 = default,
            s22 = default;
        T s30 = default,
            s31 = default,
            s32 = default;
        for (float* end = left + (_depth * ColumnsAtOnce); left < end; left += ColumnsAtOnce)
        {
            T b0 = T.Load(right);
            T b1 = T.Load(right + T.Count);
            T b2 = T.Load(right + (2 * T.Count));
            right += VectorsAtOnce * T.Count;
            T x = T.All(left[0]);
            s00 = T.MultiplyAdd(x, b0, s00);
            s01 = T.MultiplyAdd(x, b1, s01);
            s02 = T.MultiplyAdd(x, b2, s02);
            x = T.All(left[1]);
            s10 = T.MultiplyAdd(x, b0, s10);
            s11 = T.MultiplyAdd(x, b1, s11);
            s12 = T.MultiplyAdd(x, b2, s12);
            x = T.All(left[2]);
            s20 = T.MultiplyAdd(x, b0, s20);
            s21 = T.MultiplyAdd(x, b1, s21);
            s22 = T.MultiplyAdd(x, b2, s22);
            x = T.All(left[3]);
            s30 = T.MultiplyAdd(x, b0, s30);
            s31 = T.MultiplyAdd(x, b1, s31);
            s32 = T.MultiplyAdd(x, b2, s32);
        }

        T error = T.All(Rounding * (_depth + SpareRoundings));
        Store(s00, s01, s02, error, targets[0].AsSpan(offset, VectorsAtOnce * T.Count));
        Store(s10, s11, s12, error, targets[1].AsSpan(offset, VectorsAtOnce * T.Count));
        Store(s20, s21, s22, error, targets[2].AsSpan(offset, VectorsAtOnce * T.Count));
        Store(s30, s31, s32, error, targets[3].AsSpan(offset, VectorsAtOnce * T.Count));
    }

    [MethodImpl(Compile.Inline)]
    private static void Store<T>(T first, T second, T third, T error, Span<float> target)
        where T : struct, IFloats<T>
    {
        fixed (float* sums = target)
        {
            T.AddRaisedSquare(first, error, sums);
            T.AddRaisedSquare(second, error, sums + T.Count);
            T.AddRaisedSquare(third, error, sums + (2 * T.Count));
        }
    }

    private readonly struct Wide(Vector512<float> value) : IFloats<Wide>
    {
        private readonly Vector512<float> _value = value;

        public static int Count => Vector512<float>.Count;

        [MethodImpl(Compile.Inline)]
        public static Wide Load(float* source) => new(Vector512.Load(source));

        [MethodImpl(Compile.Inline)]
        public static Wide All(float value) => new(Vector512.Create(value));

        [MethodImpl(Compile.Inline)]
        public static Wide MultiplyAdd(Wide left, Wide right, Wide sum) =>
            new(Vector512.MultiplyAddEstimate(left._value, right._value, sum._value));

        [MethodImpl(Compile.Inline)]
        public static void AddRaisedSquare(Wide product, Wide error, float* target)
        {
            Vector512<float> raised = Vector512.Abs(product._value) + error._value;
            Vector512.MultiplyAddEstimate(raised, raised, Vector512.Load(target)).Store(target);
        }
    }

    private readonly struct Portable(Vector<float> value) : IFloats<Portable>
    {
        private readonly Vector<float> _value = value;

        public static int Count => Vector<float>.Count;

        [MethodImpl(Compile.Inline)]
        public static Portable Load(float* source) => new(Vector.Load(source));

        [MethodImpl(Compile.Inline)]
        public static Portable All(float value) => new(Vector.Create(value));

        [MethodImpl(Compile.Inline)]
        public static Portable MultiplyAdd(Portable left, Portable right, Portable sum) =>
            new(Vector.MultiplyAddEstimate(left._value, right._value, sum._value));

        [MethodImpl(Compile.Inline)]
        public static void AddRaisedSquare(Portable product, Portable error, float* target)
        {
            Vector<float> raised = Vector.Abs(product._value) + error._value;
            Vector.MultiplyAddEstimate(raised, raised, Vector.Load(target)).Store(target);
        }
    }
}
