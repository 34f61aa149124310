namespace VarClust;

/// <summary>A binary tree over variables or rows.</summary>
public sealed class Hierarchy : ClusterTree
{
    internal Hierarchy(ClusterSubject subject, Recipe recipe, Dendrogram shape, Suggestion suggestion)
        : base(subject, recipe, suggestion) => Shape = shape;

    public override IReadOnlyList<string> Labels => LeafLabels.All;

    public IReadOnlyList<Merge> Merges => field ??= Array.ConvertAll(Vectors.Sequence(LeafCount - 1, 1), step => new Merge(this, step)).AsReadOnly();

    /// <summary>Indices into <see cref="Labels"/>, as the dendrogram shows them from top to bottom.</summary>
    public IReadOnlyList<int> LeafOrder => Shape.LeafOrder.AsReadOnly();

    internal Dendrogram Shape { get; }

    internal override int LeafCount => Shape.LeafCount;

    internal LabelList LeafLabels => Subject.Items;

    public override string ToString() => $"{Method} hierarchy of {ItemCountText}";

    internal override int[] Cut(int clusterCount) => Shape.Cut(clusterCount);

    internal override double HeightBelow(int clusterCount) => Shape.Steps[^clusterCount].Height;
}
