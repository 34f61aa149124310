using VarClust.Groupings;

namespace VarClust.Observations.Divisive;

/// <summary>A rule that comes close to a cluster which was not made by rules.</summary>
/// <param name="Text">Its conditions.</param>
/// <param name="Coverage">The share of the cluster's rows that meet it.</param>
/// <param name="Precision">The share of the rows that meet it which are in the cluster.</param>
internal sealed record RoughRule(string Text, double Coverage, double Precision);

/// <summary>Grows a small tree that tells each cluster from the rest, and takes its best node.</summary>
internal static class RoughRules
{
    // No rule then has more than three conditions.
    private const int Leaves = 4;

    private const int MostRows = 10_000;
    private const int MostColumns = 500;
    private const int MostCells = 500_000;

    // Below this harmonic mean of coverage and precision, a rule misleads more than it tells.
    private const double LeastFit = 0.5;

    /// <summary>One for each cluster, or null; none at all without the rows, or if they do not count alike.</summary>
    public static RoughRule?[] Of(Partition partition, Work work)
    {
        if (partition.Subject is not { Data: { Weights: null } data, Coding.Width: int width } || width > MostColumns)
            return [];

        int[] rows = new SeededRandom(1).Choose(
            data.RowCount,
            Math.Min(data.RowCount, Math.Min(MostRows, MostCells / width))
        );
        Dataset sample = data.Take(rows, null, isResample: true).With(MissingAction.Impute);
        var subject = new ObservationSubject(sample, Scaling.Standard, work);
        int[] clusterOf = Rows.Take(partition.Grouping.ClusterOf, rows);
        return
        [
            .. partition.Clusters.Select(cluster =>
                Of(partition, subject, Array.ConvertAll(clusterOf, own => own == cluster.Index), work)
            ),
        ];
    }

    private static RoughRule? Of(Partition partition, ObservationSubject sample, bool[] isMember, Work work)
    {
        var sides = new Grouping(Array.ConvertAll(isMember, member => member ? 1 : 0));
        if (sides.Count == 1)
            return null;

        (DivisiveStep[] steps, int[] leafOfRow) = new TreeGrower(new SplitTable(sample, 1, work, sides), work).Grow(
            Leaves
        );
        var tree = new DivisiveTree(
            sample,
            new DivisiveRecipe(),
            Array.ConvertAll(steps, step => step.WordedFor(partition.Subject.Data!)),
            leafOfRow
        );
        int[] sizes = tree.RowCounts();
        int[] members = tree.RowCounts(row => isMember[row]);
        double Fit(int node) => 2.0 * members[node] / (sizes[node] + members[DivisiveTree.Root]);

        int best = Enumerable.Range(0, sizes.Length).MaxBy(Fit);
        return best == DivisiveTree.Root || Fit(best) < LeastFit
            ? null
            : new(
                tree.RuleOf(best),
                (double)members[best] / members[DivisiveTree.Root],
                (double)members[best] / sizes[best]
            );
    }
}
