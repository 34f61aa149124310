namespace VarClust.Observations.Chameleon;

/// <summary>
/// Joins the parts of a graph that no edge links, by single linkage between their subclusters' centres.
/// </summary>
internal static class Islands
{
    /// <summary>The joins, of score 0, that make one cluster of a graph that is merged as far as it goes.</summary>
    public static List<Join> Bridge(ClusterGraph graph, int[][] subclusters, double[][] points, Work work)
    {
        int[] islandOfPoint = new int[points.Length];
        for (int island = 0; island < graph.Clusters.Length; island++)
            graph.Clusters[island].Points.ForEach(point => islandOfPoint[point] = island);

        int[] islandOf = Array.ConvertAll(subclusters, subcluster => islandOfPoint[subcluster[0]]);
        double[] weights = Array.ConvertAll(graph.Clusters, cluster => cluster.Weight);
        double[][] centres = Array.ConvertAll(subclusters, subcluster => Points.Mean(Rows.Take(points, subcluster)));
        var pairs = new List<(double Square, int First, int Second)>();
        for (int first = 0; first < subclusters.Length; first++)
        {
            work.Check();
            for (int second = 0; second < first; second++)
            {
                if (islandOf[first] != islandOf[second])
                    pairs.Add((Points.SquaredDistance(centres[first], centres[second]), first, second));
            }
        }

        pairs.Sort();
        var joins = new List<Join>();
        foreach ((_, int first, int second) in pairs)
        {
            (int keeper, int absorbed) = (islandOf[first], islandOf[second]);
            if (keeper == absorbed)
                continue;

            joins.Add(
                new(subclusters[first][0], subclusters[second][0], 0, Math.Min(weights[keeper], weights[absorbed]))
            );
            weights[keeper] += weights[absorbed];
            islandOf.AsSpan().Replace(absorbed, keeper);
        }

        return joins;
    }
}
