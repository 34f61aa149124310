namespace VarClust.Observations.KMeans;

/// <summary>
/// Each point's nearest and second nearest centre, with their squared distances. Ties go to the lowest centre.
/// </summary>
/// <param name="points">A row for each dimension.</param>
internal sealed class NearestCentres(Matrix<double> points)
{
    public int[] First { get; } = new int[points.Columns];

    public int[] Second { get; } = new int[points.Columns];

    public double[] ToFirst { get; } = new double[points.Columns];

    public double[] ToSecond { get; } = new double[points.Columns];

    public void Find(double[][] centres, Work work) =>
        work.ForRanges(points.Columns, ItemPool.BlockLength, (start, end) => Find(centres, start, end));

    [MethodImpl(Compile.Hot)]
    private void Find(double[][] centres, int start, int end)
    {
        Span<double> squares = stackalloc double[end - start];
        Span<int> first = First.AsSpan(start..end);
        Span<int> second = Second.AsSpan(start..end);
        Span<double> toFirst = ToFirst.AsSpan(start..end);
        Span<double> toSecond = ToSecond.AsSpan(start..end);
        toFirst.Fill(double.PositiveInfinity);
        toSecond.Fill(double.PositiveInfinity);

        for (int centre = 0; centre < centres.Length; centre++)
        {
            SquaredDistances.From(centres[centre], points, start, squares);
            for (int i = 0; i < squares.Length; i++)
            {
                double square = squares[i];
                int isFirst = MaskOf(square < toFirst[i]);
                int isSecond = MaskOf(square < toSecond[i]);

                int runnerUp = Choose(isFirst, first[i], centre);
                second[i] = Choose(isSecond, runnerUp, second[i]);
                first[i] = Choose(isFirst, centre, first[i]);
                toSecond[i] = double.MinNative(toSecond[i], double.MaxNative(toFirst[i], square));
                toFirst[i] = double.MinNative(toFirst[i], square);
            }
        }
    }

    // Masks instead of branches, which would be mispredicted for the first few centres of every point.
    [MethodImpl(Compile.Inline)]
    private static int MaskOf(bool condition) => -Unsafe.BitCast<bool, byte>(condition);

    [MethodImpl(Compile.Inline)]
    private static int Choose(int mask, int ifSet, int otherwise) => otherwise ^ ((otherwise ^ ifSet) & mask);
}
