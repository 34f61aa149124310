using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Results;

namespace VarClust;

/// <summary>A binary tree over variables or rows.</summary>
public sealed class Hierarchy : ClusterTree
{
    // Of the last height.
    private const double RoundingOfZero = 1e-14;

    internal Hierarchy(ClusterSubject subject, Recipe recipe, Dendrogram shape, Suggestion suggestion)
        : base(subject, recipe, suggestion) => Shape = shape;

    public override IReadOnlyList<string> Labels => LeafLabels.All;

    public IReadOnlyList<Merge> Merges =>
        field ??= Array.ConvertAll(Vectors.Sequence(LeafCount - 1, 1), step => new Merge(this, step)).AsReadOnly();

    /// <summary>Indices into <see cref="Labels"/>, as the dendrogram shows them from top to bottom.</summary>
    public IReadOnlyList<int> LeafOrder => Shape.LeafOrder.AsReadOnly();

    internal Dendrogram Shape { get; }

    /// <summary>For a tree whose leaves are clusters: each item's leaf.</summary>
    internal Grouping? Leaves { get; init; }

    internal override Dendrogram? PlainShape => Leaves is null ? Shape : null;

    internal override int LeafCount => Shape.LeafCount;

    /// <summary>Whether the leaves are rows that a picture must count, and not name.</summary>
    internal bool HidesRowLabels
    {
        get => field || HasPieces;
        private init;
    }

    /// <summary>Whether the leaves are small clusters of rows.</summary>
    internal bool HasPieces => Kind == ClusterKind.Observation && Leaves is not null;

    internal LabelList LeafLabels =>
        field ??= (Leaves, HidesRowLabels) switch
        {
            (not null, true) => new(LeafCount, leaf => string.Create(CultureInfo.InvariantCulture, $"Piece{leaf + 1}")),
            (not null, _) => new(LeafCount, leaf => string.Create(CultureInfo.InvariantCulture, $"Cluster{leaf + 1}")),
            (_, true) => new(LeafCount, _ => "1 row"),
            _ => Subject.Items,
        };

    /// <summary>For each pair of leaves, the height at which they first share a cluster.</summary>
    public ProximityMatrix GetUltrametric()
    {
        Matrix<double> heights = Square.Allocate(LeafCount, "The ultrametric");
        var cophenetic = new Cophenetic(Shape);
        for (int leaf = 0; leaf < LeafCount; leaf++)
            cophenetic.Row(leaf, heights[leaf]);
        return new(ProximityKind.Dissimilarity, LeafLabels, heights, "the ultrametric");
    }

    /// <summary>
    /// How well the ultrametric keeps the dissimilarities: their correlation, or null if either is constant or the
    /// leaves are clusters.
    /// </summary>
    public double? GetCopheneticCorrelation()
    {
        if (Leaves is not null)
            return null;

        var work = new Work();
        Dissimilarities dissimilarities = GetDissimilarities(work)
            ?? throw Subject.NoRows("The cophenetic correlation");
        return new Cophenetic(Shape).CorrelationWith(dissimilarities, work, Subject.Frequencies);
    }

    public override string ToString() =>
        Leaves is null
            ? $"{Method} hierarchy of {ItemCountText}"
            : $"{Method} hierarchy of {Wording.Count(LeafCount, HasPieces ? "piece" : "cluster")} of {ItemCountText}";

    /// <summary>The leaves under a node, or the rows that they stand for.</summary>
    internal int SizeOf(int node)
    {
        if (!HasPieces)
            return Subject.Frequencies is null ? Shape.SizeOf(node) : Subject.SizeOf(Shape.LeavesOf(node));

        int size = 0;
        foreach (int leaf in Shape.LeavesOf(node))
            size += Subject.SizeOf(Leaves!.Members(leaf));
        return size;
    }

    internal Hierarchy WithoutRowLabels() =>
        Kind == ClusterKind.Observation && Leaves is null
            ? new(Subject, Recipe, Shape, new(SuggestedClusterCount, SuggestionReason)) { HidesRowLabels = true }
            : this;

    internal override int[] Cut(int clusterCount) =>
        Leaves is null
            ? Shape.Cut(clusterCount)
            : Rows.Take(Shape.Cut(Math.Min(clusterCount, LeafCount)), Leaves.ClusterOf);

    internal override double HeightBelow(int clusterCount) => Shape.Steps[^clusterCount].Height;

    internal override void WarnOfArbitraryCut(int clusterCount, Work work)
    {
        if (Kind != ClusterKind.Observation)
            return;

        double zero = RoundingOfZero * HeightBelow(1);
        int distinct = LeafCount;
        while (distinct > 1 && HeightBelow(distinct - 1) <= zero)
            distinct--;
        if (clusterCount > distinct)
            work.Warn(
                $"The cut into {clusterCount:N0} clusters parts identical rows, whose merges are tied at height 0, so "
                    + "which "
                    + $"of them go together is arbitrary. -ClusterCount {distinct} or less keeps them together."
            );
    }
}
