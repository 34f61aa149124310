namespace VarClust.Centroids;

/// <summary>
/// Each point's nearest centre, and its squared distances from the nearest two. Ties go to the lowest centre.
/// </summary>
/// <param name="points">A row for each dimension.</param>
internal sealed class NearestCentres(Matrix<double> points)
{
    public int[] First { get; } = new int[points.Columns];

    public double[] ToFirst { get; } = new double[points.Columns];

    public double[] ToSecond { get; } = new double[points.Columns];

    public void Find(double[][] centres, Work work) =>
        work.ForRanges(points.Columns, ItemPool.BlockLength, (start, end) => Find(centres, start, end));

    [MethodImpl(Compile.Hot)]
    private void Find(double[][] centres, int start, int end)
    {
        var ranking = new CentreRanking(stackalloc double[CentreRanking.ScratchLength]);
        ranking.Rank(centres, points, start, end - start);
        for (int i = 0; i < end - start; i++)
            First[start + i] = ranking.First(i);
        ranking.ToFirst[..(end - start)].CopyTo(ToFirst.AsSpan(start));
        ranking.ToSecond[..(end - start)].CopyTo(ToSecond.AsSpan(start));
    }
}
