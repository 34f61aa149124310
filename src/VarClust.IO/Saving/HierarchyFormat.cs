using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Results;
using static VarClust.IO.Saving.Soundness;

namespace VarClust.IO.Saving;

/// <summary>A hierarchy's merges, to and from their saved form.</summary>
internal static class HierarchyFormat
{
    public static SavedResult AddTo(SavedResult saved, Hierarchy tree) =>
        saved with
        {
            Merges = [.. tree.Shape.Steps.Select(Save)],
            LeafOfItem = tree.Leaves?.ClusterOf,
        };

    public static Hierarchy Load(
        SavedResult saved,
        ClusterSubject subject,
        Recipe recipe,
        StoredDissimilarities? stored
    )
    {
        Grouping? leaves = saved.LeafOfItem is null
            ? null
            : CheckedGrouping(saved.LeafOfItem, subject.Items.Count, nameof(saved.LeafOfItem));
        int leafCount = leaves?.Count ?? subject.Items.Count;
        Check(saved.Merges is not null && IsTree(saved.Merges, leafCount), nameof(saved.Merges));

        int suggested = saved.SuggestedClusterCount ?? 0;
        Check(suggested >= 1 && suggested <= leafCount, nameof(saved.SuggestedClusterCount));
        Check(saved.SuggestionReason is not null, nameof(saved.SuggestedClusterCount));

        var shape = new Dendrogram(Array.ConvertAll(saved.Merges, Load));
        var suggestion = new Suggestion(suggested, saved.SuggestionReason);
        return new Hierarchy(subject, recipe, shape, suggestion) { Leaves = leaves, Stored = stored };
    }

    private static SavedMerge Save(MergeStep step) => new(step.First, step.Second, step.Height, step.Criterion);

    private static MergeStep Load(SavedMerge merge) => new(merge.Left, merge.Right, merge.Height, merge.Criterion);

    // Each merge joins two nodes that exist by then and have not been joined before.
    private static bool IsTree(SavedMerge[] merges, int leafCount)
    {
        if (leafCount < 2 || merges.Length != leafCount - 1)
            return false;

        var joined = new HashSet<int>();
        for (int step = 0; step < merges.Length; step++)
        {
            SavedMerge merge = merges[step];
            bool nodesExist = merge.Left >= 0 && merge.Left < merge.Right && merge.Right < leafCount + step;
            if (!nodesExist || Math.Abs(merge.Height) >= LargestHeight)
                return false;
            if (!joined.Add(merge.Left) || !joined.Add(merge.Right))
                return false;
        }

        return true;
    }
}
