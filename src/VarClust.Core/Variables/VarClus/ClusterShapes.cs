using VarClust.Variables.Moves;

namespace VarClust.Variables.VarClus;

internal static class ClusterShapes
{
    public static ClusterShape ShapeOf(this Reassignment clusters, int cluster) =>
        new(clusters.SizeOf(cluster), clusters.Blocks[cluster], clusters.QuantifiedSecondValue(cluster));

    public static ClusterShape[] Shapes(this Reassignment clusters) =>
        Array.ConvertAll(Vectors.Sequence(clusters.Blocks.Count), clusters.ShapeOf);
}
