using VarClust.Observations.Birch;
using VarClust.Observations.KMeans;

namespace VarClust.Benchmarks;

internal static class BirchCases
{
    private const string Group = "rows";
    private const int Clusters = 20;
    private const int Columns = 10;
    private const double MostStarts = 5;
    private const double LeastShare = 0.99;

    // The deviation of the centres, where that of a cluster is 1.
    private const double Apart = 4;
    private const double Overlapping = 1.5;

    private static readonly BirchRecipe Birch = new();

    public static IEnumerable<Case> All()
    {
        yield return new(Group, "Birch 1,000,000 x 10 / one k-means start", () => AgainstKMeans(Apart));
        yield return new(Group, "Birch, overlapping / one k-means start", () => AgainstKMeans(Overlapping));
        yield return new(Group, "Birch 100,000 x 10 / scikit-learn", () =>
        {
            Dataset data = Blobs(100_000, Apart);
            double seconds = Timing.Best(() => Birch.Fit(data, new Work()).Cut(Clusters), out _);
            return Outcome.FasterThan(seconds, Peer.Run("birch", data, $"{Clusters}"), 10);
        });
    }

    private static Outcome AgainstKMeans(double spread)
    {
        Dataset data = Blobs(1_000_000, spread);
        double seconds = Timing.Best(() => Birch.Fit(data, new Work()), out Hierarchy tree);
        var means = new RowKMeansRecipe(Clusters, false, 1, 1);
        double start = Timing.Best(() => means.Fit(data, new Work()), out _);
        Partition best = (means with { StartCount = 5 }).Fit(data, new Work());
        double share = Explained(tree.Split(Clusters, new Work())) / Explained(best);
        return new(
            seconds,
            start,
            $"{seconds / start:0.0}x, {share:0.0%} of inertia",
            $"< {MostStarts}x, {LeastShare:0%}",
            seconds < MostStarts * start && share >= LeastShare
        );
    }

    private static double Explained(Partition partition) =>
        ((Observations.ObservationSubject)partition.Subject)
            .CentresOf(partition.Grouping, new Work())!
            .ExplainedInertia;

    private static Dataset Blobs(int rows, double spread)
    {
        var random = new SeededRandom(1);
        double[] centres = [.. Enumerable.Range(0, Clusters * Columns).Select(_ => spread * Simulated.Normal(random))];
        int[] clusterOf = [.. Enumerable.Range(0, rows).Select(_ => random.Next(Clusters))];
        return Simulated.Table(rows, Columns, (row, column) =>
            centres[(clusterOf[row] * Columns) + column] + Simulated.Normal(random)
        );
    }
}
