using VarClust.Groupings;
using VarClust.Restarts;
using VarClust.Results;
using static VarClust.IO.Saving.Soundness;

namespace VarClust.IO.Saving;

/// <summary>A partition's clusters, to and from their saved form, in which they are numbered from 1.</summary>
internal static class PartitionFormat
{
    public static SavedResult AddTo(SavedResult saved, Partition partition) =>
        saved with
        {
            ClusterOfItem = Array.ConvertAll(partition.Grouping.ClusterOf, cluster => cluster + 1),
            Search = partition.Search is { } search ? new SavedSearch(search.Iterations, search.Converged) : null,
            CountReason = partition.CountReason,
            Notes = partition.Notes.Count == 0 ? null : [.. partition.Notes],
        };

    /// <summary>A partition that a method found directly.</summary>
    public static Partition Load(SavedResult saved, ClusterSubject subject, Recipe recipe, Work work)
    {
        Grouping grouping = LoadGrouping(saved);
        return new Partition(subject, recipe, grouping, recipe.Describe(subject, grouping, work))
        {
            Search = saved.Search is { } search ? new SearchReport(search.Iterations, search.Converged) : null,
            CountReason = saved.CountReason,
            Notes = saved.Notes is null ? [] : CheckedLabels(saved.Notes, nameof(saved.Notes)).All,
        };
    }

    /// <summary>A partition that was cut from this tree.</summary>
    public static Partition LoadCut(SavedResult saved, ClusterTree tree, Work work)
    {
        Grouping grouping = LoadGrouping(saved);
        Check(grouping.Count <= tree.LeafCount, nameof(saved.ClusterOfItem));
        Check(tree.Cut(grouping.Count).SequenceEqual(grouping.ClusterOf), nameof(saved.ClusterOfItem));
        return tree.Split(grouping.Count, work);
    }

    private static Grouping LoadGrouping(SavedResult saved)
    {
        int[]? fromZero = saved.ClusterOfItem?.Select(cluster => cluster - 1).ToArray();
        return CheckedGrouping(fromZero, saved.Labels.Length, nameof(saved.ClusterOfItem));
    }
}
