using VarClust.Groupings;

namespace VarClust.Linkages;

internal static class LinkageRules
{
    /// <summary>These are defined by cluster centres, and work on squared distances.</summary>
    public static bool UsesCentres(this Linkage linkage) =>
        linkage is Linkage.Ward or Linkage.Centroid or Linkage.Median;

    /// <summary>Whether a merged cluster is never nearer to a third than both of its parts were.</summary>
    public static bool IsReducible(this Linkage linkage) => linkage is not (Linkage.Centroid or Linkage.Median);

    /// <summary>
    /// The step for a cost in the linkage's own scale. Ward's criterion is the rise in the sum of squares.
    /// </summary>
    public static MergeStep Step(this Linkage linkage, int low, int high, double cost)
    {
        double height = linkage.UsesCentres() ? Math.Sqrt(Math.Max(0, cost)) : cost;
        return new(low, high, height, linkage == Linkage.Ward ? Math.Max(0, cost) / 2 : height);
    }
}
