using VarClust.Linkages;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Distances;
using VarClust.Observations.Pieces;
using VarClust.Results;

namespace VarClust.Observations.Birch;

/// <summary>Ward's tree above small clusters of rows (Zhang, Ramakrishnan and Livny 1996).</summary>
internal sealed record BirchRecipe : PieceTreeRecipe
{
    public static readonly MethodEntry Entry = EntryOf("Birch", _ => new BirchRecipe());

    internal override MethodEntry Method => Entry;

    internal override string Explanation =>
        "One pass sums the rows into at most a few thousand small clusters, which are the leaves. At every step the "
        + "two clusters that are closest under Ward linkage are merged, and that distance is the height.";

    protected override PieceTree Grow(Matrix<double> points, double[] weights, Work work)
    {
        var ward = new CentreCriterion(
            new PointDistances(points, DistanceMetric.Euclidean),
            Linkage.Ward,
            weights,
            work
        );
        return new(Vectors.Sequence(points.Columns), NearestNeighbourChain.Run(ward, work));
    }
}
