using VarClust.Groupings;
using VarClust.Observations;
using VarClust.Restarts;
using VarClust.Results;
using VarClust.Variables;
using VarClust.Variables.Automatic;
using static VarClust.IO.Saving.Soundness;

namespace VarClust.IO.Saving;

/// <summary>A partition's clusters, to and from their saved form, in which they are numbered from 1.</summary>
internal static class PartitionFormat
{
    public static SavedResult AddTo(SavedResult saved, Partition partition) =>
        saved with
        {
            ClusterOfItem = FromOne(partition.Grouping),
            FineClusterOfItem = partition.Summary is VariableSummary { Subgrouping.Fine: { } fine }
                ? FromOne(fine)
                : null,
            ClusterNames = partition.Names,
            Search = partition.Search is { } search ? new SavedSearch(search.Iterations, search.Converged) : null,
            CountReason = partition.CountReason,
            Separation = partition.Separation is { } separation ? SavedNames.Separations.Save(separation) : null,
            Regions = partition.Regions is { } regions ? RegionsFormat.Save(regions) : null,
            Notes = partition.Notes.Count == 0 ? null : [.. partition.Notes],
        };

    /// <summary>A partition that a method found directly.</summary>
    public static Partition Load(SavedResult saved, ClusterSubject subject, Recipe recipe, Work work)
    {
        Grouping grouping = LoadGrouping(saved);
        PartitionSummary summary =
            recipe is AutomaticRecipe { Level: GroupLevel.Broad } && subject is VariableSubject variables
                ? AutomaticRecipe.Describe(variables, grouping, LoadFineGrouping(saved), work)
                : recipe.Describe(subject, grouping, work);
        return new Partition(subject, recipe, grouping, summary)
        {
            Search = saved.Search is { } search ? new SearchReport(search.Iterations, search.Converged) : null,
            CountReason = saved.CountReason,
            Separation = saved.Separation is { } separation ? SavedNames.Separations.Load(separation) : null,
            Regions =
                saved.Regions is { } regions && subject is ObservationSubject rows
                    ? RegionsFormat.Load(regions, rows.Space, grouping.Count)
                    : null,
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

    public static Partition WithNames(SavedResult saved, Partition partition)
    {
        if (saved.ClusterNames is not { } names)
            return partition;

        Check(
            names.Length == partition.ClusterCount && ClusterNames.Objection(names, partition.Kind) is null,
            nameof(saved.ClusterNames)
        );
        return partition.Renamed(names);
    }

    private static int[] FromOne(Grouping grouping) => Array.ConvertAll(grouping.ClusterOf, cluster => cluster + 1);

    private static int[]? FromZero(int[]? clusters) => clusters?.Select(cluster => cluster - 1).ToArray();

    private static Grouping LoadGrouping(SavedResult saved) =>
        CheckedGrouping(FromZero(saved.ClusterOfItem), saved.Labels.Length, nameof(saved.ClusterOfItem));

    private static Grouping LoadFineGrouping(SavedResult saved) =>
        CheckedGrouping(FromZero(saved.FineClusterOfItem), saved.Labels.Length, nameof(saved.FineClusterOfItem));
}
