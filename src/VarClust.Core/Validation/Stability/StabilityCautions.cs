using VarClust.Groupings;
using VarClust.Results;
using VarClust.Variables;

namespace VarClust.Validation.Stability;

/// <summary>Where a high stability would say nothing of the clusters.</summary>
internal static class StabilityCautions
{
    // A cut that only peels a few items off one cluster does so in every sample that has them, noise or not.
    private const double DominantShare = 0.8;
    private const int FewestItemsToDominate = 10;

    /// <summary>Whether the method looked for clusters and found none, so that there is nothing to test.</summary>
    public static bool FoundNothing(ClusterResult result) =>
        result is Partition partition
        && (
            partition.Recipe.LeavesVariablesAlone
                ? partition.GroupCount == 0
                : partition is { ClusterCount: 1, CountReason: not null }
        );

    public static void Warn(ClusterResult result, int[] counts, Work work)
    {
        if (FoundNothing(result))
        {
            work.Warn("The method found no groups, so there is nothing whose stability could be measured.");
            return;
        }

        if (TrustsItsStart((result.Recipe.Projection as ScoreProjection)?.Recipe ?? result.Recipe))
            work.Warn(
                "Every refit starts from the given partition. If that was found in these rows, the figures are too "
                    + "high: pipe in the result that found it, and it is refitted too."
            );

        int[] lopsided = result.Recipe.LeavesVariablesAlone
            ? []
            : Array.FindAll(counts, count => IsLopsided(result.GroupingAt(count)));
        if (lopsided.Length > 0)
            work.Warn(
                $"At the {(lopsided.Length == 1 ? "count" : "counts")} "
                    + $"{Wording.List(lopsided.Select(count => $"{count}"))}, one cluster holds over "
                    + $"{DominantShare * 100:F0} % of the items. Such a cut looks stable even in noise."
            );
    }

    private static bool TrustsItsStart(Recipe recipe) =>
        recipe.Earlier is null ? recipe.HasStart : TrustsItsStart(recipe.Earlier);

    private static bool IsLopsided(Grouping cut)
    {
        int itemCount = cut.ClusterOf.Length;
        return itemCount >= FewestItemsToDominate
            && Enumerable.Range(0, cut.Count).Any(cluster => cut.Members(cluster).Length > DominantShare * itemCount);
    }
}
