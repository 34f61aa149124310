using System.Numerics;

namespace VarClust.Centroids;

/// <summary>
/// The two nearest centres of a block of points, with squared distances. Ties go to the lowest centre.
/// </summary>
internal readonly ref struct CentreRanking(Span<double> scratch)
{
    public const int ScratchLength = 5 * Length;

    private const int Length = ItemPool.BlockLength;

    // Centres are numbered in doubles, so that they share the distances' lanes.
    private readonly Span<double> _first = scratch[..Length];
    private readonly Span<double> _second = scratch.Slice(Length, Length);
    private readonly Span<double> _squares = scratch.Slice(2 * Length, Length);

    public Span<double> ToFirst { get; } = scratch.Slice(3 * Length, Length);

    public Span<double> ToSecond { get; } = scratch.Slice(4 * Length, Length);

    [MethodImpl(Compile.Inline)]
    public int First(int index) => (int)_first[index];

    [MethodImpl(Compile.Inline)]
    public int Second(int index) => (int)_second[index];

    [MethodImpl(Compile.Hot)]
    public void Rank(double[][] centres, Matrix<double> points, int start, int count)
    {
        _first.Clear();
        _second.Clear();
        ToFirst.Fill(double.PositiveInfinity);
        ToSecond.Fill(double.PositiveInfinity);
        ref double squares = ref _squares[0];
        ref double firsts = ref _first[0];
        ref double seconds = ref _second[0];
        ref double toFirsts = ref ToFirst[0];
        ref double toSeconds = ref ToSecond[0];
        for (int centre = 0; centre < centres.Length; centre++)
        {
            SquaredDistances.From(centres[centre], points, start, _squares[..count]);
            var number = new Vector<double>(centre);

            // A block is whole vectors long, so the last one may run past the count.
            for (nuint i = 0; i < (nuint)count; i += (nuint)Vector<double>.Count)
            {
                Vector<double> square = Vector.LoadUnsafe(ref squares, i);
                Vector<double> first = Vector.LoadUnsafe(ref firsts, i);
                Vector<double> second = Vector.LoadUnsafe(ref seconds, i);
                Vector<double> toFirst = Vector.LoadUnsafe(ref toFirsts, i);
                Vector<double> toSecond = Vector.LoadUnsafe(ref toSeconds, i);
                Vector<double> isFirst = Vector.LessThan<double>(square, toFirst);
                Vector<double> isSecond = Vector.LessThan<double>(square, toSecond);
                Vector<double> runnerUp = Vector.ConditionalSelect(isFirst, first, number);
                Vector.ConditionalSelect(isSecond, runnerUp, second).StoreUnsafe(ref seconds, i);
                Vector.ConditionalSelect(isFirst, number, first).StoreUnsafe(ref firsts, i);
                Vector.MinNative(toSecond, Vector.MaxNative(toFirst, square)).StoreUnsafe(ref toSeconds, i);
                Vector.MinNative(toFirst, square).StoreUnsafe(ref toFirsts, i);
            }
        }
    }
}
