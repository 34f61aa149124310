namespace VarClust.IO.Pictures;

/// <summary>The clusters that a picture keeps when it has no room for all.</summary>
internal static class LargestClusters
{
    /// <summary>In the order of their numbers.</summary>
    public static Cluster[] Of(IEnumerable<Cluster> clusters, int most) =>
        [.. clusters.OrderByDescending(cluster => cluster.Size).Take(most).OrderBy(cluster => cluster.Index)];
}
