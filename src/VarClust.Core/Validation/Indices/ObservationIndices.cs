using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Observations;

namespace VarClust.Validation.Indices;

internal static class ObservationIndices
{
    // About five seconds of comparing centres.
    private const double MostCentreOperations = 1e10;

    public static ObservationIndex[] Of(CutSeries series, Work work)
    {
        var subject = series.Result.Subject as ObservationSubject;
        Centres?[] centres = subject?.CentresOf(series.Cuts, work) ?? new Centres?[series.Cuts.Length];
        Separation[]? separations = series.Separate("Dunn and Silhouette", subject?.Data?.Weights, work)?.Cuts;
        double?[] daviesBouldin = new double?[centres.Length];
        if (subject?.Data is { } data)
        {
            Matrix<double> points = subject.Coding.ReadAll(data, work);
            work.Begin("Measuring the clusters' spread");
            work.For(centres.Length, level =>
                daviesBouldin[level] = DaviesBouldin(points, data, series.Cuts[level], centres[level]!, work)
            );
        }

        work.Explain(
            subject is null
                ? "ExplainedInertia, SemiPartialRSquared, CalinskiHarabasz and DaviesBouldin are null: they need the rows, and a matrix has none."
            : subject.Data is null
                ? "DaviesBouldin, and the inertia of fine cuts, are null: the result was saved without its rows."
            : "CalinskiHarabasz, DaviesBouldin, Dunn and Silhouette are null for one cluster, and the first three also where a spread or gap is zero."
        );
        work.Explain("SemiPartialRSquared is null where there is no tree, or it has no further split.");
        return
        [
            .. series
                .Counts.Select(
                    (count, level) =>
                        new ObservationIndex(count)
                        {
                            ExplainedInertia = centres[level]?.ExplainedInertia,
                            SemiPartialRSquared =
                                Finer(series, subject, centres, level, work)?.ExplainedInertia
                                - centres[level]?.ExplainedInertia,
                            CalinskiHarabasz = Finite(
                                centres[level]?.CalinskiHarabasz(series.Result.Subject.Items.Count)
                            ),
                            DaviesBouldin = Finite(daviesBouldin[level]),
                            Dunn = Finite(separations?[level].Nearest.Min() / separations?[level].Widest.Max()),
                            Silhouette = separations?[level].Silhouette,
                        }
                )
                .Reverse(),
        ];
    }

    private static double? Finite(double? value) => value is double number && double.IsFinite(number) ? number : null;

    private static Centres? Finer(
        CutSeries series,
        ObservationSubject? subject,
        Centres?[] centres,
        int level,
        Work work
    )
    {
        int count = series.Counts[level] + 1;
        return series.Tree is null || count > series.Tree.LeafCount ? null
            : level > 0 && series.Counts[level - 1] == count ? centres[level - 1]
            : subject?.CentresOf(new Grouping(series.Tree.Cut(count)), work);
    }

    [MethodImpl(Compile.Hot)]
    private static double? DaviesBouldin(Matrix<double> points, Dataset data, Grouping cut, Centres centres, Work work)
    {
        if (cut.Count == 1 || cut.Count == data.RowCount)
            return null;
        if ((double)cut.Count * cut.Count * points.Rows > MostCentreOperations)
        {
            work.Explain(
                $"DaviesBouldin is null for {cut.Count:N0} clusters: comparing all their centres is too costly."
            );
            return null;
        }

        var coordinates = new Matrix<double>(points.Rows, cut.Count);
        double[] squares = new double[data.RowCount],
            spreads = new double[cut.Count],
            masses = cut.Masses(data.Weights);
        for (int dimension = 0; dimension < points.Rows; dimension++)
        {
            work.Check();
            Span<double> values = points[dimension],
                means = coordinates[dimension];
            for (int cluster = 0; cluster < cut.Count; cluster++)
                means[cluster] = centres.Points[cluster][dimension];
            for (int row = 0; row < values.Length; row++)
                squares[row] += (values[row] - means[cut.ClusterOf[row]]) * (values[row] - means[cut.ClusterOf[row]]);
        }

        for (int row = 0; row < squares.Length; row++)
            spreads[cut.ClusterOf[row]] += data.WeightOf(row) * Math.Sqrt(squares[row]) / masses[cut.ClusterOf[row]];
        double total = 0;
        for (int cluster = 0; cluster < cut.Count; cluster++)
        {
            work.Check();
            SquaredDistances.From(centres.Points[cluster], coordinates, 0, squares.AsSpan(0, cut.Count));
            double worst = 0;
            for (int other = 0; other < cut.Count; other++)
                worst =
                    other == cluster
                        ? worst
                        : Math.Max(worst, (spreads[cluster] + spreads[other]) / Math.Sqrt(squares[other]));
            total += worst;
        }

        return total / cut.Count;
    }
}
