using VarClust.Groupings;
using VarClust.Observations.Modes;
using VarClust.Restarts;

namespace VarClust.Observations.KMeans;

/// <summary>k-means at a count that was found: from the groups behind that count, and from random starts.</summary>
/// <param name="data">The table.</param>
/// <param name="points">Its coded rows, a row for each dimension.</param>
/// <param name="modes">The groups that were found.</param>
internal sealed class FoundStarts(Dataset data, Matrix<double> points, FoundModes modes)
{
    // The random starts of a longer table compete on a sample of this size, and only the best goes on to all rows.
    private const int MostRowsForAllStarts = 20_000;

    // The starts take the streams from 0 up, and the search for the count takes -1.
    private const int SampleStream = -2;

    private readonly int[][] _groups = [.. modes.Groups.Take(modes.Count)];

    public StartResult Best(int startCount, int seed, Work work)
    {
        double[] weights = data.Weights ?? Ones(data.RowCount);
        if (modes.Count == 1)
            return Run(points, weights, [new int[data.RowCount]], 0, seed, work);

        int[] found = NearestTo(_groups, work);
        if (data.CountedRows <= MostRowsForAllStarts)
            return Run(points, weights, [found], startCount, seed, work);
        return Run(points, weights, [found, NearestTo(BestOfSample(startCount, seed, work), work)], 0, seed, work);
    }

    private static double[] Ones(int count) => [.. Enumerable.Repeat(1.0, count)];

    private int[][] BestOfSample(int startCount, int seed, Work work)
    {
        // With a row of each group, the sample has enough distinct rows.
        int[] drawn = CountSample.InProportion(data, MostRowsForAllStarts, new SeededRandom(seed, SampleStream));
        int[] rows = [.. drawn, .. _groups.Select(group => group[0])];
        var sample = new Matrix<double>(points.Rows, rows.Length);
        for (int dimension = 0; dimension < points.Rows; dimension++)
        {
            for (int i = 0; i < rows.Length; i++)
                sample[dimension, i] = points[dimension, rows[i]];
        }

        work.Begin("Trying starts on a sample");
        StartResult best = Run(sample, Ones(rows.Length), [], startCount, seed, work.Nested(work.Threads));
        var clusters = new Grouping(best.Labels);
        return Array.ConvertAll(Vectors.Sequence(clusters.Count), cluster =>
            Rows.Take(rows, clusters.Members(cluster).ToArray())
        );
    }

    /// <summary>For each row of the table, the group with the nearest centre.</summary>
    private int[] NearestTo(int[][] groups, Work work)
    {
        double[] CentreOf(int[] group) =>
            Array.ConvertAll(Vectors.Sequence(points.Rows), dimension => group.Average(row => points[dimension, row]));

        var nearest = new NearestCentres(points);
        nearest.Find(Array.ConvertAll(groups, CentreOf), work);

        // No cluster may start empty.
        for (int group = 0; group < groups.Length; group++)
            nearest.First[groups[group][0]] = group;
        return nearest.First;
    }

    private StartResult Run(
        Matrix<double> rows,
        double[] weights,
        int[][] given,
        int randomCount,
        int seed,
        Work work
    ) => BestOfStarts.Run(given.Length + randomCount, work, (start, nested) =>
        {
            var run = new KMeansRun(rows, weights, modes.Count, nested)
            {
                HasFrequencies = data.Frequencies is not null,
            };
            if (start < given.Length)
                run.StartFrom(given[start]);
            else if (run.Seed(new SeededRandom(seed, start - given.Length)) < modes.Count)
                throw new InvalidOperationException("Groups that a valley separates have distinct rows.");
            SearchReport report = run.Run();
            return new(run.Labels, -run.Inertia, report);
        });
}
