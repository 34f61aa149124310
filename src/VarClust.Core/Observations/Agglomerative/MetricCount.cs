using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Observations.Distances;

namespace VarClust.Observations.Agglomerative;

/// <summary>The suggested count of a tree whose metric has no centres: the best silhouette in that metric.</summary>
internal static class MetricCount
{
    private const int MostRows = 4000;

    // Its multiples spread evenly over 0 to 1, in step with no period that the rows may have.
    private const double GoldenRatio = 0.6180339887498949;

    public static Suggestion Suggest(Dendrogram tree, PointDistances distances, Dataset data, Work work)
    {
        int[] rows = Rows.Where(distances.Count, row => row * GoldenRatio % 1 * distances.Count < MostRows);
        PointDistances sample = distances.Take(rows);
        double[]? sampleWeights = data.Weights is null ? null : Rows.Take(data.Weights, rows);
        return Suggestion.ByIndex(
            tree,
            "silhouette",
            cuts =>
            {
                Grouping[] sampled = Array.ConvertAll(cuts, cut => new Grouping(Rows.Take(cut.ClusterOf, rows)));
                return Silhouettes
                    .Measure(sample, sampled, sampleWeights, work, data.Frequencies is not null)
                    .Select(cut => cut.Silhouette);
            },
            data.Frequencies
        );
    }
}
