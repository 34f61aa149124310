using VarClust.Centroids;
using VarClust.Groupings;
using VarClust.Restarts;

namespace VarClust.Observations.Segments;

/// <summary>
/// Cuts a cloud by k-means, Ward's method and spectral clustering, and improves each as a normal mixture. The likeliest
/// mixture is the cut, and it holds as far as all six agree.
/// </summary>
internal sealed class CloudCutter
{
    private const int MostDimensions = 20;

    // Added to every variance, as a share of a coordinate's mean variance.
    private const double Ridge = 0.01;

    private readonly Matrix<double> _whole;
    private readonly Matrix<double> _points;
    private readonly Dendrogram _ward;
    private readonly double[][] _eigenvectors;
    private readonly Mixture _mixture;
    private readonly SegmentOptions _options;

    public CloudCutter(Cloud cloud, int mostSegments, SegmentOptions options, Work work)
    {
        var components = PrincipalComponents.Of(cloud.Points, MostDimensions, work);
        _whole = cloud.Points;
        _points = components.Scores;
        _ward = WardTree.Of(_points, work);
        Graph = new(_points, work);
        _eigenvectors = Graph.Eigenvectors(Math.Min(mostSegments, MostDimensions), work);
        _mixture = new(_points, Floor(cloud, components.Loadings), options.Constants.PriorRows * _points.Rows);
        _options = options;
    }

    public NeighbourGraph Graph { get; }

    /// <summary>Null if there are fewer distinct points than segments.</summary>
    public Cut? Into(int count, Work work)
    {
        StartResult? Means(Matrix<double> points) =>
            KMeansSearch.Best(points, count, _options.StartCount, _options.Seed, work);
        if ((Means(_points) ?? Means(_whole)) is not { } means)
            return null;

        int[] spectral = (Means(NeighbourGraph.Embedding(_eigenvectors.Take(count))) ?? means).Labels;
        int[][] starts = [means.Labels, _ward.Cut(count), spectral];
        StartResult[] mixtures = Array.ConvertAll(starts, start => _mixture.Fit(start, count, work));
        StartResult best = mixtures
            .Where(mixture => mixture.Labels.Distinct().Count() == count)
            .MaxBy(mixture => mixture.Merit)
            ?? means;

        int[][] all = [.. starts, .. mixtures.Select(mixture => mixture.Labels)];
        double agreement = all.SelectMany(
                (first, i) => all[..i].Select(second => PairAgreement.Of(first, second, count).AdjustedRand)
            )
            .Average();
        return new(new(best.Labels), agreement, best.Report);
    }

    // Sheppard's step²/12. Without it, a segment in which a flag is constant would be infinitely likely.
    private static Matrix<double> Floor(Cloud cloud, double[][] loadings)
    {
        double ridge =
            Ridge
            * Vectors.Sequence(cloud.Points.Rows).Average(dimension => Descriptive.Variance(cloud.Points[dimension]));
        double[][] scaled = Array.ConvertAll(loadings, axis =>
            axis.Zip(cloud.Steps, (loading, step) => loading * step).ToArray()
        );
        var floor = new Matrix<double>(scaled.Length, scaled.Length);
        for (int i = 0; i < scaled.Length; i++)
        {
            for (int j = 0; j < scaled.Length; j++)
                floor[i, j] = (Vectors.Dot(scaled[i], scaled[j]) / 12) + (i == j ? ridge : 0);
        }

        return floor;
    }
}
