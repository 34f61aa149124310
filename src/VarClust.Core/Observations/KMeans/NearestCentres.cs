namespace VarClust.Observations.KMeans;

/// <summary>Each point's nearest and second nearest centre, with their squared distances. Ties go to the lowest centre.</summary>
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
        Span<double> squares = stackalloc double[end - start],
            toFirst = ToFirst.AsSpan(start..end),
            toSecond = ToSecond.AsSpan(start..end);
        toFirst.Fill(double.PositiveInfinity);
        toSecond.Fill(double.PositiveInfinity);
        Span<int> first = First.AsSpan(start..end),
            second = Second.AsSpan(start..end);
        for (int centre = 0; centre < centres.Length; centre++)
        {
            SquaredDistances.From(centres[centre], points, start, squares);
            for (int i = 0; i < squares.Length; i++)
            {
                // Masks instead of branches, which would be mispredicted for the first few centres of every point.
                double square = squares[i];
                int isFirst = -Unsafe.BitCast<bool, byte>(square < toFirst[i]),
                    isSecond = -Unsafe.BitCast<bool, byte>(square < toSecond[i]);
                int displaced = centre ^ ((centre ^ first[i]) & isFirst);
                second[i] ^= (second[i] ^ displaced) & isSecond;
                first[i] ^= (first[i] ^ centre) & isFirst;
                toSecond[i] = double.MinNative(toSecond[i], double.MaxNative(toFirst[i], square));
                toFirst[i] = double.MinNative(toFirst[i], square);
            }
        }
    }
}
