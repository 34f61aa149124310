using VarClust.Variables.Pairs;

namespace VarClust.Variables.Correlation;

/// <summary>Pearson's, Spearman's or Kendall's correlation of every pair, on the rows where both are present.</summary>
internal static class Correlations
{
    // A correlation this close to 1 or -1 is perfect but for rounding.
    private const double Rounding = 1e-14;

    // Beside the table itself: a value or a rank, and a place in its column's order.
    private const double BytesPerValue = 16;

    public static Matrix<double> Of(VariableSubject subject, SimilarityMeasure measure, Work work)
    {
        if (subject.Summary is { } summary)
            return OfSummary(subject, summary, measure, work);

        Dataset data =
            measure == SimilarityMeasure.Pearson
                ? subject.Data!
                : Copies.Repeat(subject.Data!, $"{measure}'s correlation");
        int count = data.Columns.Count;
        MemoryBudget.Require(
            ((double)sizeof(double) * count * count) + (BytesPerValue * count * data.RowCount),
            $"Correlating {count:N0} columns",
            "Choose fewer columns with -Property."
        );
        return measure switch
        {
            SimilarityMeasure.Pearson => AllPearson(data, subject.Coding!, work),
            SimilarityMeasure.Spearman => AllSpearman(data, Rank(data, measure, work), work),
            SimilarityMeasure.Kendall => AllKendall(data, Rank(data, measure, work), work),
            _ => throw new ArgumentOutOfRangeException(nameof(measure), measure, "Not a correlation."),
        };
    }

    /// <summary>On the rows where neither is NaN; NaN if either is constant there.</summary>
    [MethodImpl(Compile.Hot)]
    public static double Pearson(double[] x, double[] y, double[]? weights)
    {
        int first = 0;
        while (first < x.Length && double.IsNaN(x[first] + y[first]))
            first++;

        // Measuring from a shared row keeps a constant at exactly zero.
        double total = 0;
        double sx = 0;
        double sy = 0;
        double sxx = 0;
        double syy = 0;
        double sxy = 0;
        for (int row = first; row < x.Length; row++)
        {
            double a = x[row] - x[first];
            double b = y[row] - y[first];
            double weight = weights is null ? 1 : weights[row];
            if (!double.IsNaN(a + b))
            {
                total += weight;
                sx += weight * a;
                sy += weight * b;
                sxx += weight * a * a;
                syy += weight * b * b;
                sxy += weight * a * b;
            }
        }

        return (sxy - (sx * sy / total)) / Math.Sqrt((sxx - (sx * sx / total)) * (syy - (sy * sy / total)));
    }

    private static Matrix<double> AllPearson(Dataset data, Coding coding, Work work)
    {
        Matrix<double> values = OfCompleteColumns(data, work);
        double[][] scaled = data.Columns.Any(column => column.MissingCount > 0)
            ? [.. data.Columns.Select((column, i) => PairTable.Standardized(column, coding.Variables[i]))]
            : [];
        return Fill(values, data, work, (first, second) =>
            AreComplete(data, first, second)
                ? values[first, second]
                : Pearson(scaled[first], scaled[second], data.Weights)
        );
    }

    private static Matrix<double> AllSpearman(Dataset data, Ranking[] rankings, Work work)
    {
        IEnumerable<Column> ranks = rankings.Select(
            (ranking, i) => new Column(data.Columns[i].Name, ranking.RanksBeside(ranking), data.RowCount)
        );
        var ranked = new Dataset(ranks, data.RowLabels, data.Origin) { IsResample = data.IsResample };
        Matrix<double> values = OfCompleteColumns(ranked, work);
        return Fill(values, data, work, (first, second) =>
            AreComplete(data, first, second) ? values[first, second] : Spearman(rankings[first], rankings[second])
        );
    }

    private static Matrix<double> AllKendall(Dataset data, Ranking[] rankings, Work work)
    {
        Matrix<double> values = PairTable.Allocate(rankings.Length, 1);
        return Fill(values, data, work, (first, second) => rankings[first].Kendall(rankings[second]));
    }

    private static double Spearman(Ranking first, Ranking second) =>
        Pearson(first.RanksBeside(second), second.RanksBeside(first), null);

    private static Ranking[] Rank(Dataset data, SimilarityMeasure measure, Work work)
    {
        data.RequireUnweighted($"{measure}'s correlation");
        var rankings = new Ranking[data.Columns.Count];
        work.For(rankings.Length, variable => rankings[variable] = new Ranking(data.Columns[variable]));
        return rankings;
    }

    // The Gram kernel answers for all pairs of complete columns at once.
    private static Matrix<double> OfCompleteColumns(Dataset data, Work work) =>
        Gram.Of(new StandardizedColumns(data, Coding.ForVariables(data, work)), work);

    private static bool AreComplete(Dataset data, int first, int second) =>
        data.Columns[first].MissingCount + data.Columns[second].MissingCount == 0;

    private static Matrix<double> Fill(Matrix<double> values, Dataset data, Work work, Func<int, int, double> correlate)
    {
        for (int variable = 0; variable < values.Rows; variable++)
            values[variable, variable] = 1;
        return PairTable.Fill(values, "Correlating the pairs", work, (first, second, _) =>
        {
            // Called for its refusal of a pair that shares too few rows.
            if (!AreComplete(data, first, second))
                PairTable.SharedRows(data, first, second);

            double r = correlate(first, second);
            if (double.IsNaN(r))
                return data.IsResample ? 0 : throw Undefined(data, first, second);
            return Math.Abs(r) > 1 - Rounding ? Math.Sign(r) : r;
        });
    }

    private static ClusterException Undefined(Dataset data, int first, int second) =>
        ClusterException.BadData(
            "UndefinedCorrelation",
            $"The columns {PairTable.Names(data, [first, second])} have no correlation, "
                + "because one is constant in the rows that they share. Leave one out with -ExcludeProperty.",
            data.Columns[first].Name
        );

    private static Matrix<double> OfSummary(
        VariableSubject subject,
        TableSummary summary,
        SimilarityMeasure measure,
        Work work
    )
    {
        if (measure != SimilarityMeasure.Pearson)
            throw subject.NoRows($"{measure}'s correlation");
        NumericColumns.Require(subject.Coding!, "Pearson's correlation", "use Homogeneity or SquaredCanonical");
        if (summary.Table.MissingCount > 0)
            work.Warn(
                "In a summary a gap counts as its column's mean, which weakens correlations. The table itself gives "
                    + "them pair by pair."
            );
        return summary.Coded.Correlations(work);
    }
}
