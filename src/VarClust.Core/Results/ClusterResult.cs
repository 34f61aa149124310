using VarClust.Results;

namespace VarClust;

/// <summary>A tree or a partition. It keeps the data and the options that made it, so later steps need nothing else.</summary>
public abstract class ClusterResult
{
    private protected ClusterResult(ClusterSubject subject, Recipe recipe) => (Subject, Recipe) = (subject, recipe);

    public ClusterKind Kind => Subject.Kind;

    public string Method => Recipe.Name;

    internal ClusterSubject Subject { get; }

    internal Recipe Recipe { get; }

    /// <summary>"10 variables" or "41 rows".</summary>
    internal string ItemCountText =>
        Wording.Count(Subject.Items.Count, Kind == ClusterKind.Variable ? "variable" : "row");

    /// <summary>The method's dissimilarities, where they were given or are too costly to compute twice.</summary>
    internal StoredDissimilarities? Stored { get; init; }

    internal Dissimilarities? GetDissimilarities(Work work) => Stored ?? Recipe.DissimilaritiesOf(Subject, work);

    /// <summary>The result itself, or a tree's suggested cut.</summary>
    internal abstract Partition AsPartition(Work work);
}
