using VarClust.Restarts;

namespace VarClust.Centroids;

/// <summary>k-means on unweighted points, a row of the matrix for each dimension.</summary>
internal static class KMeansSearch
{
    /// <summary>The best of several k-means++ starts; null if there are fewer distinct points than clusters.</summary>
    public static StartResult? Best(Matrix<double> points, int count, int startCount, int seed, Work work)
    {
        double[] weights = Ones(points.Columns);
        if (new KMeansRun(points, weights, count, work).Seed(new SeededRandom(seed)) < count)
            return null;

        return BestOfStarts.Run(startCount, work, (start, nested) =>
        {
            var run = new KMeansRun(points, weights, count, nested);
            run.Seed(new SeededRandom(seed, start));
            SearchReport report = run.Run();
            return new(run.Labels, -run.Inertia, report);
        });
    }

    /// <summary>Improves labels that run from 0 without a gap.</summary>
    public static int[] From(Matrix<double> points, int[] labels, Work work)
    {
        var run = new KMeansRun(points, Ones(points.Columns), labels.Max() + 1, work);
        run.StartFrom(labels);
        run.Run();
        return run.Labels;
    }

    private static double[] Ones(int count) => [.. Enumerable.Repeat(1.0, count)];
}
