using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Observations;

namespace VarClust.Validation.Indices;

internal static class ObservationIndices
{
    /// <summary>One for each cut, coarsest first.</summary>
    public static ObservationIndex[] Of(CutSeries series, Work work)
    {
        var subject = series.Result.Subject as ObservationSubject;
        Centres?[] centres = subject?.CentresOf(series.Cuts, work) ?? new Centres?[series.Cuts.Length];
        Silhouettes[]? separations = series.Separate("Dunn and Silhouette", subject?.Data?.Weights, work)?.Cuts;
        double?[] daviesBouldin = new double?[centres.Length];
        if (subject?.Placed is { } data)
        {
            Matrix<double> points = subject.Space.ReadAll(data, work);
            work.Begin("Measuring the clusters' spread");
            work.For(centres.Length, level =>
                daviesBouldin[level] = DaviesBouldin.Of(points, data, series.Cuts[level], centres[level]!, work)
            );
        }

        CountedOnce.Warn(
            subject?.Data,
            "For CalinskiHarabasz and a silhouette's neighbours, the size of a cluster",
            work
        );
        work.Explain(WhyNull(subject));
        work.Explain("SemiPartialRSquared is null where there is no tree, or it has no further split.");

        Centres? CentresOfNextSplit(int level)
        {
            int count = series.Counts[level] + 1;
            if (series.Tree is null || count > series.Tree.LeafCount)
                return null;

            bool isInSeries = level > 0 && series.Counts[level - 1] == count;
            return isInSeries ? centres[level - 1] : subject?.CentresOf(new Grouping(series.Tree.Cut(count)), work);
        }

        ObservationIndex IndexAt(int count, int level) =>
            new(count)
            {
                ExplainedInertia = centres[level]?.ExplainedInertia,
                SemiPartialRSquared = CentresOfNextSplit(level)?.ExplainedInertia - centres[level]?.ExplainedInertia,
                CalinskiHarabasz = Finite(centres[level]?.CalinskiHarabasz(series.Result.Subject.CountedItems)),
                DaviesBouldin = Finite(daviesBouldin[level]),
                Dunn = Finite(separations?[level].Nearest.Min() / separations?[level].Widest.Max()),
                Silhouette = separations?[level].Silhouette,
            };

        return [.. series.Counts.Select(IndexAt).Reverse()];
    }

    private static string WhyNull(ObservationSubject? subject) =>
        subject switch
        {
            null => "ExplainedInertia, SemiPartialRSquared, CalinskiHarabasz and DaviesBouldin are null: "
                + "they need the rows, and a matrix has none.",
            { Data: null } => "DaviesBouldin, and the inertia of cuts into many clusters, are null: "
                + "the result was saved without its rows.",
            _ => "CalinskiHarabasz, DaviesBouldin, Dunn and Silhouette are null for one cluster, "
                + "and the first three also where a spread or gap is zero.",
        };

    private static double? Finite(double? value) => value is double number && double.IsFinite(number) ? number : null;
}
