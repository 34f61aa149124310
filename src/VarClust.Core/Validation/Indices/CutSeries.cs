using VarClust.Counts;
using VarClust.Groupings;

namespace VarClust.Validation.Indices;

/// <summary>The partitions to measure: some cuts of a tree, or a partition alone. They are nested, finest first.</summary>
internal sealed class CutSeries
{
    private const int CountsByDefault = 50;

    // About five seconds.
    private const double MostPairOperations = 1e10;

    public CutSeries(ClusterResult result, int[]? counts, Work work)
    {
        (Result, Tree) = (result, result as ClusterTree ?? ((Partition)result).Tree);
        if (result is Partition partition)
        {
            (Counts, Cuts) = counts is null
                ? (new[] { partition.ClusterCount }, new[] { partition.Grouping })
                : throw ClusterException.NotApplicable("ClusterCount", "a partition, which has one count");
            return;
        }

        Counts =
        [
            .. (
                counts?.Select(Tree!.CheckedCount)
                ?? Enumerable.Range(1, Math.Min(CountsByDefault, Tree!.LeafCount)).Append(Tree.SuggestedClusterCount)
            )
                .Distinct()
                .OrderDescending(),
        ];
        MemoryBudget.Require(
            (8.0 * Counts.Length * result.Subject.Items.Count) + (300.0 * Counts.Sum(count => (long)count)),
            $"Measuring {Counts.Length:N0} cuts",
            "Ask for fewer with -ClusterCount."
        );
        Cuts = new Grouping[Counts.Length];
        work.For(
            Cuts.Length,
            level => Cuts[level] = new Grouping(Tree!.Cut(Counts[level])),
            result.Subject.Items.Count > 10_000
        );
    }

    public ClusterResult Result { get; }

    public ClusterTree? Tree { get; }

    public int[] Counts { get; }

    public Grouping[] Cuts { get; }

    /// <summary>Null, with the reason given to the verbose stream, when the pairs cannot be compared.</summary>
    public (Separation[] Cuts, Dissimilarities Scale)? Separate(string indices, double[]? weights, Work work)
    {
        int items = Result.Subject.Items.Count;
        double Cost(double perPair) => items * ((items * (perPair + 2)) + (3.0 * Counts.Sum(count => (long)count)));
        Dissimilarities? dissimilarities = Cost(0) > MostPairOperations ? null : Result.GetDissimilarities(work);
        if (Cost(dissimilarities?.CostPerPair ?? 0) > MostPairOperations)
            work.Explain(
                $"{indices} are null: they compare all pairs, which is too costly for {Result.ItemCountText}."
            );
        else if (dissimilarities is null)
            work.Explain($"{indices} are null: the result was saved without its rows.");
        else
            return (Separation.Measure(dissimilarities, Cuts, weights, work), dissimilarities);
        return null;
    }
}
