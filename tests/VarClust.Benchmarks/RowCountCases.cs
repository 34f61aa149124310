using VarClust.Observations.Agglomerative;
using VarClust.Observations.Segments;

namespace VarClust.Benchmarks;

/// <summary>
/// How often the number of clusters of rows is found exactly, beside the best Calinski-Harabasz index of Ward's cuts.
/// </summary>
internal static class RowCountCases
{
    private const int MostClusters = 25;
    private const int Tables = 4 * MostClusters;
    private const int ShapelessTablesOfAKind = 30;
    private const int FewestRowsForTarget = 10;
    private const double Target = 0.95;

    private static readonly RowTables.Design Unequal = new("sizes 15 to 150");

    private static readonly RowTables.Design[] Designs =
    [
        Unequal,
        new("sizes 10 to 500") { FewestRows = 10, SizeRatio = 50 },
        new("sizes 6 to 24")
        {
            FewestRows = 6,
            SizeRatio = 4,
            Separation = 10,
        },
        new("spreads 1 to 4") { SpreadRatio = 4 },
        new("elongated") { Elongation = 3 },
        new("clusters of clusters") { Families = 3 },
        new("5 noise columns") { NoiseColumns = 5 },
        new("6 outliers") { Outliers = 6 },
        new("6 deviations apart") { Separation = 6 },
    ];

    public static IEnumerable<Case> All()
    {
        foreach ((int index, RowTables.Design design) in Designs.Index())
            yield return new("recovery", $"Count of rows, {design.Name}", () => Clustered(design, index));
        yield return new("recovery", "Count of rows, no clusters", Shapeless);
        yield return new("rows", "Segments 10,000 x 10", () => Speed(10_000));
        yield return new("rows", "Segments 1,000,000 x 10", () => Speed(1_000_000));
    }

    // Five kinds that overlap, in skewed amounts.
    private static Outcome Speed(int rows)
    {
        var random = new SeededRandom(1);
        Dataset data = Simulated.Table(rows, 10, (row, column) =>
            Math.Exp((row % 5 == column % 5 ? 1 : 0) + (Simulated.Normal(random) / 2))
        );
        double seconds = Timing.Best(() => new SegmentRecipe().Fit(data, new Work()), out Partition found);
        return new(seconds, null, $"{found.ClusterCount} segments", "<= 2 s", seconds <= 2);
    }

    // Closer and smaller clusters show where the search starts to fail, and have no target.
    private static Outcome Clustered(RowTables.Design design, int seed) =>
        Measure(
            Tables,
            hasTarget: design.Separation >= Unequal.Separation && design.FewestRows >= FewestRowsForTarget,
            table =>
            {
                int clusters = 1 + (table % MostClusters);
                return (RowTables.Clustered(design, clusters, new SeededRandom(seed, table)), clusters);
            }
        );

    private static Outcome Shapeless()
    {
        RowTables.Shapeless[] kinds = Enum.GetValues<RowTables.Shapeless>();
        return Measure(ShapelessTablesOfAKind * kinds.Length, hasTarget: true, table =>
            (RowTables.Without(kinds[table % kinds.Length], new SeededRandom(Designs.Length, table)), 1)
        );
    }

    private static Outcome Measure(int count, bool hasTarget, Func<int, (Dataset Data, int Clusters)> draw)
    {
        (Dataset Data, int Clusters)[] tables = [.. Enumerable.Range(0, count).Select(draw)];
        double ShareRight(Func<Dataset, int> find) =>
            (double)tables.Count(table => find(table.Data) == table.Clusters) / count;

        var search = new SegmentRecipe();
        var ward = new AgglomerativeRecipe(Linkage.Ward, null);
        double seconds = Timing.Once(
            () => ShareRight(data => search.Fit(data, new Work()).ClusterCount),
            out double ours
        );
        double rivalSeconds = Timing.Once(
            () => ShareRight(data => ward.Fit(data, new Work()).SuggestedClusterCount),
            out double rival
        );
        return new(
            seconds,
            rivalSeconds,
            $"{ours:0%}, Ward's index {rival:0%}",
            hasTarget ? $">= {Target:0%}" : "",
            hasTarget ? ours >= Target : null
        );
    }
}
