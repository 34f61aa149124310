using VarClust.Groupings;
using VarClust.Results;

namespace VarClust;

/// <summary>
/// A tree or a partition. It keeps the data and the options that made it, so later steps need nothing else.
/// </summary>
public abstract class ClusterResult : AnalysisResult
{
    private protected ClusterResult(ClusterSubject subject, Recipe recipe)
    {
        Subject = subject;
        Recipe = recipe;
    }

    public ClusterKind Kind => Subject.Kind;

    public string Method => Recipe.Name;

    internal ClusterSubject Subject { get; }

    internal Recipe Recipe { get; }

    /// <summary>The tree that this is, or that it was cut from, if any.</summary>
    internal ClusterTree? Tree { get; init; }

    /// <summary>Whether the number of clusters is fixed, so that asking for one is an error.</summary>
    internal abstract bool HasOneCount { get; }

    /// <summary>"10 variables", "41 rows" or "41 rows (as ranks)".</summary>
    internal string ItemCountText =>
        Wording.Count(Subject.CountedItems, Kind == ClusterKind.Variable ? "variable" : "row")
        + Subject.Origin.UnitsNote
        + (Recipe.Projection is { } projection ? $" (on {projection.Description})" : "");

    /// <summary>The method's dissimilarities, where they were given or are too costly to compute twice.</summary>
    internal StoredDissimilarities? Stored { get; init; }

    private protected sealed override TableOrigin Origin => Subject.Origin;

    internal Dissimilarities? GetDissimilarities(Work work) => Stored ?? Recipe.DissimilaritiesOf(Subject, work);

    /// <summary>The result itself, or a tree's suggested cut.</summary>
    internal Partition AsPartition(Work work) => PartitionAt(null, work);

    internal virtual ClusterTree AsTree() => throw ClusterException.WrongInput(this, "a tree");

    /// <summary>The count that was asked for, checked; or else the result's own or suggested one.</summary>
    internal abstract int ChooseCount(int? asked);

    /// <summary>The counts that were asked for, or else the default ones: checked, distinct and rising.</summary>
    internal abstract int[] ChooseCounts(int[]? asked, Func<ClusterTree, IEnumerable<int>> defaultsOfTree);

    /// <summary>The partition at the count that <see cref="ChooseCount"/> gives.</summary>
    internal abstract Partition PartitionAt(int? asked, Work work);

    /// <summary>The clusters at one of the chosen counts, without their summary.</summary>
    internal abstract Grouping GroupingAt(int clusterCount);

    /// <summary>Each item's cluster, at one of the chosen counts.</summary>
    internal abstract int[] Cut(int clusterCount);
}
