using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Results;

namespace VarClust;

/// <summary>A result that can be cut at any number of clusters up to its number of leaves.</summary>
public abstract class ClusterTree : ClusterResult, ICuttable
{
    private protected ClusterTree(ClusterSubject subject, Recipe recipe, Suggestion suggestion)
        : base(subject, recipe) => (SuggestedClusterCount, SuggestionReason) = suggestion;

    public virtual IReadOnlyList<string> Labels => Subject.Items.All;

    public int SuggestedClusterCount { get; }

    public string SuggestionReason { get; }

    internal abstract int LeafCount { get; }

    int[] ICuttable.Cut(int clusterCount) => Cut(clusterCount);

    internal abstract int[] Cut(int clusterCount);

    /// <summary>The height of the step that takes the tree from this many clusters to one more.</summary>
    internal abstract double HeightBelow(int clusterCount);

    internal virtual Partition Split(int clusterCount, Work work)
    {
        var grouping = new Grouping(Cut(CheckedCount(clusterCount)));
        return new Partition(Subject, Recipe, grouping, Subject.Describe(grouping, work))
        {
            Tree = this,
            Stored = Stored,
        };
    }

    /// <summary>The fewest clusters that leave no step above this height inside a cluster.</summary>
    internal int CountAtHeight(double height)
    {
        int count = LeafCount;
        while (count > 1 && HeightBelow(count - 1) <= height)
            count--;
        return count;
    }

    internal int CheckedCount(int clusterCount) =>
        clusterCount >= 1 && clusterCount <= LeafCount
            ? clusterCount
            : throw ClusterException.BadArgument(
                "ClusterCountOutOfRange",
                $"-ClusterCount is {clusterCount}, but this tree can be cut into 1 to {LeafCount:N0} clusters.",
                clusterCount
            );

    internal override Partition AsPartition(Work work) => Split(SuggestedClusterCount, work);
}
