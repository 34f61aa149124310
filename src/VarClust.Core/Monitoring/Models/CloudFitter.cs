using VarClust.Centroids;

namespace VarClust.Monitoring.Models;

/// <summary>
/// Fits clouds to the central rows alone, since outliers that had a part in the fit would hide themselves.
/// </summary>
internal static class CloudFitter
{
    // These three were set on the tuning half of the real tables. The first is also the usual choice for Rousseeuw's
    // minimum covariance determinant.
    private const double CentralShare = 0.75;
    private const int MostClouds = 6;
    private const double Ridge = 0.03;

    private const int RowsPerCloud = 30;
    private const int Starts = 3;

    // Fewer of the rows are outliers, even if they lie together.
    private const double LeastShare = 0.05;

    // A rarer category gets no dimension of its own in the search for clouds.
    private const double LeastCategoryShare = 0.05;

    // Added to each category's count in a cloud.
    private const double PriorCount = 0.5;

    /// <param name="rows">The training rows.</param>
    /// <param name="scales">Each variable's scale.</param>
    /// <param name="clusterOf">Each row's cluster in the result.</param>
    /// <param name="work">Gives the threads.</param>
    public static CloudModel Fit(PlacedRows rows, ColumnScale[] scales, int[] clusterOf, Work work)
    {
        Matrix<double> points = PointsOf(rows, scales);
        int[] central = Central(points, Vectors.Sequence(rows.RowCount));
        int[][] parts = Split(points, central, work);
        var model = new CloudModel(scales, Array.ConvertAll(parts, part => CloudOf(rows, scales, part, work)));

        var isCentral = central.ToHashSet();
        int[][] distant =
        [
            .. Enumerable
                .Range(0, rows.RowCount)
                .GroupBy(row => clusterOf[row])
                .Select(cluster => cluster.ToArray())
                .Where(cluster => cluster.Length >= LeastShare * rows.RowCount)
                .Where(cluster => 2 * cluster.Count(isCentral.Contains) < cluster.Length),
        ];
        if (distant.Length == 0)
            return model;

        // A cluster of the result may lie far out and still be no error. Its cloud starts where the other rows end.
        int[] others = [.. Enumerable.Range(0, rows.RowCount).Except(distant.SelectMany(cluster => cluster))];
        double edge = Descriptive.OrderStatistic(
            [.. model.Judge(rows.Take(others), work).Distances.Order()],
            1 - LeastShare
        );
        IEnumerable<RowCloud> clouds = distant.Select(cluster =>
            CloudOf(rows, scales, Central(points, cluster), work) with
            {
                Offset = edge * edge,
            }
        );
        return new(scales, [.. model.Clouds, .. clouds]);
    }

    private static Matrix<double> PointsOf(PlacedRows rows, ColumnScale[] scales)
    {
        var dimensions = new List<double[]> { new double[rows.RowCount] };
        foreach ((int variable, ColumnScale scale) in scales.Index())
        {
            if (scale.Knots.Length > 0)
            {
                dimensions.Add(Array.ConvertAll(rows.Places[variable], place => double.IsNaN(place) ? 0 : place));
                continue;
            }

            foreach (int category in Rows.Where(scale.Shares.Length, at => scale.Shares[at] >= LeastCategoryShare))
                dimensions.Add(Array.ConvertAll(rows.Measured[variable], code => code == category ? 1.0 : 0));
        }

        return Points.FromDimensions(dimensions);
    }

    /// <summary>The members that are nearest to their coordinate-wise median.</summary>
    private static int[] Central(Matrix<double> points, int[] members)
    {
        Matrix<double> own = Points.Take(points, members);
        double[] median = Array.ConvertAll(Vectors.Sequence(own.Rows), at =>
            Descriptive.OrderStatistic(Descriptive.SortedFinite(own[at].ToArray()), 0.5)
        );
        double[] squares = new double[members.Length];
        SquaredDistances.From(median, own, 0, squares);
        double limit = Descriptive.OrderStatistic([.. squares.Order()], CentralShare);
        return Rows.Take(members, Rows.Where(members.Length, at => squares[at] <= limit));
    }

    private static int[][] Split(Matrix<double> points, int[] members, Work work)
    {
        Matrix<double> own = Points.Take(points, members);
        for (int count = Math.Min(MostClouds, members.Length / RowsPerCloud); count > 1; count--)
        {
            if (KMeansSearch.Best(own, count, Starts, seed: 1, work.Nested(work.Threads)) is not { } best)
                continue;

            IEnumerable<int[]> parts = members
                .Index()
                .GroupBy(at => best.Labels[at.Index], at => at.Item)
                .Select(part => part.ToArray());
            return [.. parts.Where(part => part.Length >= LeastShare * members.Length)];
        }

        return [members];
    }

    private static RowCloud CloudOf(PlacedRows rows, ColumnScale[] scales, int[] members, Work work)
    {
        var numbers = new List<double[]>();
        var costs = new List<double[]>();
        foreach ((int variable, ColumnScale scale) in scales.Index())
        {
            if (scale.Knots.Length > 0)
                numbers.Add(Rows.Take(rows.Places[variable], members));
            else
                costs.Add(CostsOf(Rows.Take(rows.Measured[variable], members), scale.Shares.Length));
        }

        return new(FactorModel.Fit([.. numbers], Ridge, work), [.. costs]);
    }

    private static double[] CostsOf(double[] codes, int categoryCount)
    {
        double[] counts = [.. Enumerable.Repeat(PriorCount, categoryCount)];
        foreach (double code in codes.Where(double.IsFinite))
            counts[(int)code]++;
        double most = counts.Max();
        return Array.ConvertAll(counts, count => 2 * Math.Log(most / count));
    }
}
