using VarClust.Centroids;
using VarClust.Groupings;
using VarClust.Results;

namespace VarClust.Observations.Segments;

/// <summary>Describes clusters of any shape by centres, so that new rows and SQL need no training rows.</summary>
internal static class RegionFitter
{
    private const int MostRounds = 25;
    private const int MostExtraCentres = 150;

    // A new centre must win back this share of the rows, and two.
    private const double LeastGain = 0.001;

    /// <summary>
    /// Starts from each cluster's mean, and adds a centre wherever enough rows lie nearer another cluster's.
    /// </summary>
    public static Regions Fit(Cloud cloud, Grouping clusters, Work work)
    {
        int[][] cells = [.. clusters.AllMembers().OrderByDescending(cluster => cluster.Length)];
        var nearest = new NearestCentres(cloud.Points);
        double fewest = Math.Max(2, LeastGain * cloud.Count);
        int ClusterOf(int[] cell) => clusters.ClusterOf[cell[0]];

        Regions? best = null;
        int leastWrong = int.MaxValue;
        for (int round = 0; round < MostRounds && leastWrong >= fewest; round++)
        {
            double[][] centres = Array.ConvertAll(cells, cell => Points.Mean(cloud.Points, cell));
            int[] owners = Array.ConvertAll(cells, ClusterOf);
            nearest.Find(centres, work);
            ILookup<bool, int[]> parts = Vectors
                .Sequence(cloud.Count)
                .GroupBy(row => (Centre: nearest.First[row], Cluster: clusters.ClusterOf[row]))
                .OrderBy(part => part.Key)
                .ToLookup(part => owners[part.Key.Centre] == part.Key.Cluster, part => part.ToArray());

            int wrong = parts[false].Sum(part => part.Length);
            if (wrong < leastWrong)
                (best, leastWrong) = (new(cloud.Coordinates, centres, owners), wrong);

            // A cluster that has lost all its rows comes back with its largest part.
            int[][] lost = [.. parts[false].OrderByDescending(part => part.Length)];
            int[][] kept = [.. parts[true]];
            IEnumerable<int[]> restored = lost.ExceptBy(kept.Select(ClusterOf), ClusterOf);
            IEnumerable<int[]> added = lost.Where(part => part.Length >= fewest)
                .Take(clusters.Count + MostExtraCentres - kept.Length);
            cells = [.. kept, .. restored.Union(added)];
        }

        return best!;
    }
}
