using VarClust.Groupings;
using VarClust.Linkages;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Distances;

namespace VarClust.Observations.Segments;

internal static class WardTree
{
    /// <summary>Of unweighted points, a row of the matrix for each dimension.</summary>
    public static Dendrogram Of(Matrix<double> points, Work work)
    {
        var distances = new PointDistances(points.Copy(), DistanceMetric.Euclidean);
        return Agglomeration.Of(new CentreCriterion(distances, Linkage.Ward, null, work), Linkage.Ward, work);
    }
}
