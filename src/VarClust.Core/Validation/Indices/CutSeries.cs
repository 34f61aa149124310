using VarClust.Counts;
using VarClust.Groupings;

namespace VarClust.Validation.Indices;

/// <summary>
/// The partitions to measure: some cuts of a tree, or a partition alone. They are nested, finest first.
/// </summary>
internal sealed class CutSeries
{
    private const int CountsByDefault = 50;

    // About five seconds.
    private const double MostPairOperations = 1e10;

    private const double OperationsToTallyPair = 2;
    private const double OperationsPerItemAndCluster = 3;
    private const double BytesPerLabel = 2 * sizeof(int);
    private const double BytesPerCluster = 300;
    private const int MostItemsOnOneThread = 10_000;

    public CutSeries(ClusterResult result, int[]? counts, Work work)
    {
        Result = result;
        Counts = [.. result.ChooseCounts(counts, DefaultCounts).OrderDescending()];
        int items = result.Subject.Items.Count;
        if (!result.HasOneCount)
        {
            MemoryBudget.Require(
                (BytesPerLabel * Counts.Length * items) + (BytesPerCluster * ClustersInAllCuts),
                $"Measuring {Counts.Length:N0} cuts",
                "Ask for fewer with -ClusterCount."
            );
        }

        Cuts = new Grouping[Counts.Length];
        work.For(Cuts.Length, level => Cuts[level] = result.GroupingAt(Counts[level]), items > MostItemsOnOneThread);
    }

    public ClusterResult Result { get; }

    public ClusterTree? Tree => Result.Tree;

    public int[] Counts { get; }

    public Grouping[] Cuts { get; }

    private long ClustersInAllCuts => Counts.Sum(count => (long)count);

    /// <summary>Null, with the reason given to the verbose stream, when the pairs cannot be compared.</summary>
    public (Silhouettes[] Cuts, Dissimilarities Scale)? Separate(string indices, double[]? weights, Work work)
    {
        Dissimilarities? dissimilarities = IsAffordable(0) ? Result.GetDissimilarities(work) : null;
        if (!IsAffordable(dissimilarities?.CostPerPair ?? 0))
        {
            work.Explain(
                $"{indices} are null: they compare all pairs, which is too costly for {Result.ItemCountText}."
            );
            return null;
        }

        if (dissimilarities is null)
        {
            work.Explain($"{indices} are null: the result was saved without its rows.");
            return null;
        }

        double[]? frequencies = Result.Subject.Frequencies;
        return (
            Silhouettes.Measure(dissimilarities, Cuts, frequencies ?? weights, work, frequencies is not null),
            dissimilarities
        );
    }

    private static IEnumerable<int> DefaultCounts(ClusterTree tree) =>
        Enumerable.Range(1, Math.Min(CountsByDefault, tree.LeafCount)).Append(tree.SuggestedClusterCount);

    private bool IsAffordable(double costPerPair)
    {
        int items = Result.Subject.Items.Count;
        double perItem =
            (items * (costPerPair + OperationsToTallyPair)) + (OperationsPerItemAndCluster * ClustersInAllCuts);
        return items * perItem <= MostPairOperations;
    }
}
