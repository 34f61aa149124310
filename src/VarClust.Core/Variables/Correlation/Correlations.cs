using VarClust.Variables.Pairs;

namespace VarClust.Variables.Correlation;

/// <summary>Pearson's, Spearman's or Kendall's correlation of every pair, on the rows where both are present.</summary>
internal static class Correlations
{
    public static Matrix<double> Of(VariableSubject subject, SimilarityMeasure measure, Work work)
    {
        Dataset data = subject.Data!;
        int count = data.Columns.Count;
        MemoryBudget.Require(
            (8.0 * count * count) + (16.0 * count * data.RowCount),
            $"Correlating {count:N0} columns",
            "Choose fewer columns with -Property."
        );
        var rankings = new Ranking[measure == SimilarityMeasure.Pearson ? 0 : count];
        if (rankings.Length > 0)
            data.RequireUnweighted($"{measure}'s correlation");
        work.For(rankings.Length, variable => rankings[variable] = new Ranking(data.Columns[variable]));

        // The Gram kernel answers for all pairs of complete columns at once.
        Dataset basis =
            measure != SimilarityMeasure.Spearman
                ? data
                : new Dataset(
                    rankings.Select(
                        (ranking, i) => new Column(data.Columns[i].Name, ranking.RanksBeside(ranking), data.RowCount)
                    ),
                    data.RowLabels,
                    data.Origin
                )
                {
                    IsResample = data.IsResample,
                };
        Matrix<double> values =
            measure == SimilarityMeasure.Kendall
                ? PairTable.Allocate(count, 1)
                : Gram.Of(new StandardizedColumns(basis, Coding.ForVariables(basis, work)), work);
        double[][] scaled =
            measure == SimilarityMeasure.Pearson && data.Columns.Any(column => column.MissingCount > 0)
                ? [.. data.Columns.Select((column, i) => PairTable.Standardized(column, subject.Coding!.Variables[i]))]
                : [];
        for (int variable = 0; variable < count; variable++)
            values[variable, variable] = 1;
        return PairTable.Fill(values, "Correlating the pairs", work, (first, second, _) =>
        {
            bool complete = data.Columns[first].MissingCount + data.Columns[second].MissingCount == 0;
            if (!complete)
                PairTable.SharedRows(data, first, second);
            double r =
                measure == SimilarityMeasure.Kendall ? rankings[first].Kendall(rankings[second])
                : complete ? values[first, second]
                : measure == SimilarityMeasure.Pearson ? Pearson(scaled[first], scaled[second], data.Weights)
                : Pearson(
                    rankings[first].RanksBeside(rankings[second]),
                    rankings[second].RanksBeside(rankings[first]),
                    null
                );
            return Math.Abs(r) > 1 - 1e-14 ? Math.Sign(r)
                : !double.IsNaN(r) ? r
                : data.IsResample ? 0
                : throw Undefined(data, first, second);
        });
    }

    /// <summary>On the rows where neither is NaN; NaN if either is constant there.</summary>
    [MethodImpl(Compile.Hot)]
    public static double Pearson(double[] x, double[] y, double[]? weights)
    {
        int first = 0;
        while (first < x.Length && double.IsNaN(x[first] + y[first]))
            first++;

        // Measuring from a shared row keeps a constant at exactly zero.
        double total = 0,
            sx = 0,
            sy = 0,
            sxx = 0,
            syy = 0,
            sxy = 0;
        for (int row = first; row < x.Length; row++)
        {
            double a = x[row] - x[first],
                b = y[row] - y[first],
                weight = weights is null ? 1 : weights[row];
            if (!double.IsNaN(a + b))
                (total, sx, sy, sxx, syy, sxy) = (
                    total + weight,
                    sx + (weight * a),
                    sy + (weight * b),
                    sxx + (weight * a * a),
                    syy + (weight * b * b),
                    sxy + (weight * a * b)
                );
        }

        return (sxy - (sx * sy / total)) / Math.Sqrt((sxx - (sx * sx / total)) * (syy - (sy * sy / total)));
    }

    private static ClusterException Undefined(Dataset data, int first, int second) =>
        ClusterException.BadData(
            "UndefinedCorrelation",
            $"The columns {PairTable.Names(data, [first, second])} have no correlation, because one is constant in the rows that they share. Leave one out with -ExcludeProperty.",
            data.Columns[first].Name
        );
}
