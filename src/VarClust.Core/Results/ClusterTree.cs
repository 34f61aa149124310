using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Results;

namespace VarClust;

/// <summary>A result that can be cut at any number of clusters up to its number of leaves.</summary>
public abstract class ClusterTree : ClusterResult, ICuttable
{
    private protected ClusterTree(ClusterSubject subject, Recipe recipe, Suggestion suggestion)
        : base(subject, recipe)
    {
        (SuggestedClusterCount, SuggestionReason) = suggestion;
        Tree = this;
    }

    public virtual IReadOnlyList<string> Labels => Subject.Items.All;

    public int SuggestedClusterCount { get; }

    public string SuggestionReason { get; }

    internal abstract int LeafCount { get; }

    /// <summary>The most clusters whose members could differ in another sample.</summary>
    internal virtual int FinestUncertainCount => LeafCount - 1;

    /// <summary>The shape, if its leaves are the items themselves.</summary>
    internal virtual Dendrogram? PlainShape => null;

    /// <summary>The questions that lead a row to its cluster, if the tree has any.</summary>
    internal virtual IRowRules? Rules => null;

    internal sealed override bool HasOneCount => false;

    Dendrogram? ICuttable.PlainShape => PlainShape;

    int[] ICuttable.Cut(int clusterCount) => Cut(clusterCount);

    /// <summary>The height of the step that takes the tree from this many clusters to one more.</summary>
    internal abstract double HeightBelow(int clusterCount);

    /// <summary>For a cut that the user asked for, and not each of those that a report tries.</summary>
    internal virtual void WarnOfArbitraryCut(int clusterCount, Work work) { }

    internal virtual Partition Split(int clusterCount, Work work)
    {
        Grouping grouping = GroupingAt(CheckedCount(clusterCount));
        return new Partition(Subject, Recipe, grouping, Recipe.Describe(Subject, grouping, work))
        {
            Tree = this,
            Stored = Stored,
        };
    }

    internal int CheckedCount(int clusterCount) =>
        clusterCount >= 1 && clusterCount <= LeafCount
            ? clusterCount
            : throw ClusterException.BadArgument(
                "ClusterCountOutOfRange",
                $"-ClusterCount is {clusterCount}, but this tree can be cut into 1 to {LeafCount:N0} clusters.",
                clusterCount
            );

    internal sealed override ClusterTree AsTree() => this;

    internal sealed override int ChooseCount(int? asked) => CheckedCount(asked ?? SuggestedClusterCount);

    internal sealed override int[] ChooseCounts(int[]? asked, Func<ClusterTree, IEnumerable<int>> defaultsOfTree) =>
        [.. (asked ?? defaultsOfTree(this)).Select(CheckedCount).Distinct().Order()];

    internal sealed override Partition PartitionAt(int? asked, Work work)
    {
        int count = ChooseCount(asked);
        WarnOfArbitraryCut(count, work);
        return Split(count, work);
    }

    internal sealed override Grouping GroupingAt(int clusterCount) => new(Cut(clusterCount));
}
