using VarClust.Observations.KMeans;

namespace VarClust.Benchmarks;

/// <summary>Rows that form clusters, or lie in few dimensions.</summary>
internal static class RowShapeCases
{
    private const string Group = "shapes";
    private const int Clusters = 20;
    private const int Starts = 10;
    private const double CentreSpread = 1.5;
    private const double HeightTolerance = 1e-9;
    private const double MostGrowth = 8;

    // The two sides draw different starts, and the peer stops early.
    private const double InertiaTolerance = 5e-3;

    public static IEnumerable<Case> All()
    {
        yield return new(Group, "Shape: k-means 500,000 x 10 / scikit-learn", KMeans);
        yield return new(Group, "Shape: single linkage 60,000 x 3 / fastcluster", SingleLinkage);
        yield return new(Group, "Shape: single linkage 1,000,000 / 200,000 x 3", SingleLinkageGrowth);
    }

    private static Outcome KMeans()
    {
        var random = new SeededRandom(1);
        Dataset centres = Simulated.Table(Clusters, 10, (_, _) => CentreSpread * Simulated.Normal(random));
        Dataset data = Simulated.Table(500_000, 10, (row, column) =>
            centres.Columns[column].Values[row % Clusters] + Simulated.Normal(random)
        );
        double seconds = Timing.Best(
            () => new RowKMeansRecipe(Clusters, true, Starts, 1).Fit(data, new Work()),
            out Partition found
        );
        PeerResult? peer = Peer.Run("row_kmeans", data, $"{Clusters}", $"{Starts}");
        return Outcome.FasterThan(seconds, peer?.Agreeing([found.ExplainedInertia!.Value], InertiaTolerance), 2);
    }

    private static Outcome SingleLinkage()
    {
        Dataset data = Simulated.Uniform(60_000, 3);
        double seconds = Timing.Best(() => RowCases.Fit(data, Linkage.Single), out Hierarchy tree);
        PeerResult? peer = Peer.Run("row_linkage", data, "single");
        return Outcome.FasterThan(
            seconds,
            peer?.Agreeing(tree.Merges.Select(merge => merge.Height), HeightTolerance),
            20
        );
    }

    private static Outcome SingleLinkageGrowth()
    {
        static double Measure(int rows)
        {
            Dataset data = Simulated.Uniform(rows, 3);
            return Timing.BestInFreshMemory(() => RowCases.Fit(data, Linkage.Single));
        }

        double small = Measure(200_000);
        double large = Measure(1_000_000);
        return new(large, small, $"{large / small:0.0}x the time", $"<= {MostGrowth}x", large <= MostGrowth * small);
    }
}
