using VarClust.Groupings;

namespace VarClust.Observations.Segments;

/// <summary>The clusters that gaps part: the peaks of density, and the blobs within each.</summary>
/// <param name="Cloud">The points that they were found in.</param>
/// <param name="Clusters">Of those points.</param>
internal sealed record DistinctClusters(Cloud Cloud, Grouping Clusters)
{
    /// <summary>Beyond so many dimensions, a table has more peaks of density than it has clusters.</summary>
    public const int MostForShapes = 3;

    private const int MostDimensions = 50;

    // Clusters are rounded if one coordinate's spread within them is this many times another's.
    private const double Unevenness = 1.5;

    // A cluster with less than this share of the mean size is a pocket of outliers.
    private const double PocketShare = 0.05;

    // One cluster dominates if it has this share of the rows.
    private const double DominantShare = 2.0 / 3;

    public static bool Dominates(int size, int rowCount) => size > DominantShare * rowCount;

    public int[] Largest => Clusters.AllMembers().MaxBy(cluster => cluster.Length)!;

    /// <summary>Whether the gaps have only set some rows aside from a cluster that has segments of its own.</summary>
    public bool IsLopsided(Work work) =>
        Cloud.Points.Rows > MostForShapes
        && Dominates(Largest.Length, Cloud.Count)
        && Dependence.IsSkewed(Points.Take(Cloud.Points, Largest), work);

    /// <summary>Null if no clear gap parts the points.</summary>
    public static DistinctClusters? Find(Cloud cloud, SegmentConstants constants, Work work)
    {
        if (cloud.Count < 2 * Blobs.FewestRows)
            return null;

        Matrix<double> points =
            cloud.Points.Rows > MostDimensions
                ? PrincipalComponents.Of(cloud.Points, MostDimensions, work).Scores
                : cloud.Points;
        var density = new DensityPeaks(points, work);
        int[][] peaks = density.Find(constants, work).AllMembers();
        double leastGap = constants.GapEvidence * (density.IsLine && points.Rows > 1 ? constants.Doubt : 1);
        int[] labels = new int[cloud.Count];
        work.For(peaks.Length, peak =>
        {
            Work nested = work.Nested(peaks.Length == 1 ? work.Threads : 1);
            foreach (int[] blob in Blobs.Find(Points.Take(points, peaks[peak]), leastGap, nested).AllMembers())
            {
                foreach (int member in blob)
                    labels[peaks[peak][member]] = peaks[peak][blob[0]];
            }
        });

        Grouping clusters = WithoutPockets(points, new(labels), work);
        if (points.Rows > MostForShapes)
            clusters = FewUnlessApart(points, clusters);
        if (clusters.Count == 1)
            return null;

        // The spikes of a wide table, such as its zeros, pass for peaks, so its gaps must be clearer.
        double mostCrossing = constants.MostCrossingLinks / (points.Rows > MostForShapes ? 2 : 1);

        // In many dimensions, near rows may lie in clusters that are well apart.
        bool isClear =
            density.CrossingShare(clusters.ClusterOf) <= mostCrossing
            || Blobs.LeastGap(points, clusters) >= constants.GapEvidence;
        return isClear ? new(cloud, clusters) : null;
    }

    /// <summary>
    /// The cloud with the same spread within the clusters on every coordinate. Null if it has that already, or if most
    /// of the clusters are shapes and no blobs.
    /// </summary>
    public Cloud? Rounded()
    {
        if (Descriptive.Median(Blobs.Gaps(Cloud.Points, Clusters).Select(pair => pair.Gap)) < 0)
            return null;

        int[][] members = Clusters.AllMembers();
        double Factor(int dimension)
        {
            double[] values = Cloud.Points[dimension].ToArray();
            double within = members.Sum(cluster => cluster.Length * Descriptive.Variance(Rows.Take(values, cluster)));
            return within > 0 ? Math.Sqrt(values.Length / within) : 1;
        }

        double[] factors = Array.ConvertAll(Vectors.Sequence(Cloud.Points.Rows), Factor);
        return factors.Max() > Unevenness * factors.Min() ? Cloud.Stretched(factors) : null;
    }

    private static Grouping FewUnlessApart(Matrix<double> points, Grouping clusters)
    {
        while (
            clusters.Count > SegmentOptions.MostOverlapping
            && Blobs.Gaps(points, clusters).Min() is { Gap: < 0 } closest
        )
            clusters = new(
                Array.ConvertAll(clusters.ClusterOf, cluster => cluster == closest.First ? closest.Second : cluster)
            );
        return clusters;
    }

    private static Grouping WithoutPockets(Matrix<double> points, Grouping clusters, Work work)
    {
        double meanSize = (double)points.Columns / clusters.Count;
        double fewest = Math.Max(PocketShare * meanSize, Math.Min(DensityPeaks.FewestRows, meanSize / 3));
        int[] kept = Rows.Where(points.Columns, row => clusters.Members(clusters.ClusterOf[row]).Length >= fewest);
        if (kept.Length == points.Columns)
            return clusters;

        var search = new NeighbourSearch(Points.Take(points, kept), work);
        int[] labels = [.. clusters.ClusterOf];
        foreach (int row in Vectors.Sequence(labels.Length).Except(kept))
            labels[row] = labels[kept[search.Nearest(Points.At(points, row), 1)[0].Item]];
        return new(labels);
    }
}
