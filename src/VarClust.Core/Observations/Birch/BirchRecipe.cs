using VarClust.Groupings;
using VarClust.Linkages;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Distances;
using VarClust.Observations.Subclusters;
using VarClust.Results;

namespace VarClust.Observations.Birch;

/// <summary>Ward's tree above small clusters of rows (Zhang, Ramakrishnan and Livny 1996).</summary>
internal sealed record BirchRecipe : SubclusterTreeRecipe
{
    public static readonly MethodEntry Entry = EntryOf("Birch", _ => new BirchRecipe());

    internal override MethodEntry Method => Entry;

    internal override string Explanation =>
        "One pass sums the rows into at most a few thousand small clusters, which are the leaves. At every step the "
        + "two clusters that are closest under Ward linkage are merged, and that distance is the height.";

    protected override SubclusterTree Grow(Matrix<double> points, double[] weights, Work work)
    {
        if (points.Columns <= BirchPass.MostSubclusters)
            return new(Vectors.Sequence(points.Columns), Ward(points, weights, work));

        work.Begin("Summing up rows");
        var pass = new BirchPass(points, weights, work);
        var means = new Matrix<double>(points.Rows, pass.Subclusters.Count);
        foreach (Feature subcluster in pass.Subclusters)
        {
            for (int dimension = 0; dimension < points.Rows; dimension++)
                means[dimension, subcluster.Subcluster] = subcluster.Mean[dimension];
        }

        return new(
            pass.SubclusterOfRow,
            Ward(means, [.. pass.Subclusters.Select(subcluster => subcluster.Mass)], work)
        );
    }

    private static MergeStep[] Ward(Matrix<double> points, double[] masses, Work work)
    {
        var distances = new PointDistances(points, DistanceMetric.Euclidean);
        return NearestNeighbourChain.Run(new CentreCriterion(distances, Linkage.Ward, masses, work), work);
    }
}
