using System.Numerics.Tensors;

namespace VarClust.Observations.Distances;

/// <summary>Places the rows for the metrics that work on raw values. A missing number is at its column's mean.</summary>
internal static class RawPoints
{
    /// <returns>A row for each dimension.</returns>
    public static Matrix<double> For(DistanceMetric metric, Dataset data, Coding coding, Work work)
    {
        if (metric is not (DistanceMetric.Gower or DistanceMetric.Jaccard))
            NumericColumns.Require(data, $"The {metric} metric", "use Euclidean or Gower");
        if (metric == DistanceMetric.Mahalanobis)
            return Whitened(data, coding, work);

        MemoryBudget.Require(16.0 * coding.Width * data.RowCount, $"The {metric} metric", "Use fewer rows or columns.");
        double[][] dimensions =
        [
            .. data.Columns.SelectMany(
                (column, i) =>
                    metric switch
                    {
                        DistanceMetric.Gower => ForGower(column, data.Columns.Count, coding.Variables[i].Mean),
                        DistanceMetric.Jaccard => Presences(column),
                        _ => [Imputed(column, coding.Variables[i].Mean)],
                    }
            ),
        ];
        if (metric is DistanceMetric.Cosine or DistanceMetric.ChiSquare)
            ToProfiles(dimensions, data, metric);

        var points = new Matrix<double>(dimensions.Length, data.RowCount);
        for (int dimension = 0; dimension < dimensions.Length; dimension++)
            dimensions[dimension].CopyTo(points[dimension]);
        return points;
    }

    private static double[] Imputed(Column column, double mean) =>
        Array.ConvertAll(column.Values.ToArray(), value => double.IsNaN(value) ? mean : value);

    private static IEnumerable<double[]> Indicators(Column column, double height) =>
        column
            .Codes.Distinct()
            .Select(category => Array.ConvertAll(column.Codes, code => code == category ? height : 0));

    // Gower's distance is the Manhattan distance once each variable spans 1/p. An ordinal one counts by rank.
    private static IEnumerable<double[]> ForGower(Column column, int variableCount, double mean)
    {
        if (column.Type == ColumnType.Categorical || (column.Type == ColumnType.Ordinal && column.MissingCount > 0))
            return Indicators(column, 0.5 / variableCount);

        double[] values = column.IsNumeric
            ? Imputed(column, mean)
            : Array.ConvertAll(column.Codes, code => (double)code);
        double least = values.Min(),
            range = values.Max() - least;
        return [Array.ConvertAll(values, value => range > 0 ? (value - least) / range / variableCount : 0)];
    }

    // A number is present unless it is zero, and a missing one goes with the majority. Of yes and no, only yes is a presence.
    private static IEnumerable<double[]> Presences(Column column)
    {
        if (column.IsNumeric)
        {
            double[] values = column.Values.ToArray();
            double usual = values.Count(value => Math.Abs(value) > 0) > values.Count(value => value == 0) ? 1 : 0;
            return [Array.ConvertAll(values, value => double.IsNaN(value) ? usual
                    : value == 0 ? 0
                    : 1)];
        }

        string[] names = [.. column.Categories.Select(category => category.ToUpperInvariant())];
        int yes = Array.FindIndex(names, name => name is "YES" or "Y" or "TRUE" or "T" or "1");
        bool isFlag = names.Length == 2 && yes >= 0 && names[1 - yes] is "NO" or "N" or "FALSE" or "F" or "0";
        return isFlag ? [Array.ConvertAll(column.Codes, code => code == yes ? 1.0 : 0)] : Indicators(column, 1);
    }

    private static void ToProfiles(double[][] dimensions, Dataset data, DistanceMetric metric)
    {
        bool isCosine = metric == DistanceMetric.Cosine;
        int negative = isCosine ? -1 : Array.FindIndex(dimensions, values => values.Min() < 0);
        if (negative >= 0)
            throw ClusterException.BadData(
                "NegativeCount",
                $"The ChiSquare metric needs counts, and column {Wording.Quote(data.Columns[negative].Name)} has a negative value. Use another metric.",
                data.Columns[negative].Name
            );

        double[] totals = Array.ConvertAll(dimensions, values =>
            data.Weights is null ? TensorPrimitives.Sum<double>(values) : Vectors.Dot(values, data.Weights)
        );
        double grandTotal = totals.Sum();
        for (int row = 0; row < data.RowCount; row++)
        {
            double size = dimensions.Aggregate(0.0, (sum, values) =>
                isCosine ? double.Hypot(sum, values[row]) : sum + values[row]
            );
            if (size == 0)
                throw ClusterException.BadData(
                    "ZeroRow",
                    $"Row {Wording.Quote(data.RowLabels[row])} is all zeros, so it has no {metric} distance. Remove it, or use another metric.",
                    data.RowLabels[row]
                );
            for (int dimension = 0; dimension < dimensions.Length; dimension++)
                dimensions[dimension][row] *=
                    (
                        isCosine ? 1
                        : totals[dimension] > 0 ? Math.Sqrt(grandTotal / totals[dimension])
                        : 0
                    ) / size;
        }
    }

    private static Matrix<double> Whitened(Dataset data, Coding coding, Work work)
    {
        data.RequireUnweighted("The Mahalanobis metric");
        double[] factor = Cholesky.Of(
            Gram.Of(new StandardizedColumns(data, coding), work),
            0,
            1e-11,
            work,
            out int dependent
        );
        if (dependent >= 0)
        {
            throw ClusterException.BadData(
                "SingularMatrix",
                $"The Mahalanobis metric needs more rows than columns and no exact dependence, but {Wording.Quote(data.Columns[dependent].Name)} follows from the columns before it. "
                    + "Leave it out with -ExcludeProperty, or use another metric.",
                data.Columns[dependent].Name
            );
        }

        Matrix<double> points = coding.ReadAll(data, work);
        for (int i = 0, size = points.Rows; i < size; i++)
        {
            work.Check();
            Vectors.Scale(points[i], Math.Sqrt(1 - (1.0 / data.SampleSize)));
            for (int j = 0; j < i; j++)
                Vectors.AddScaled(points[i], -factor[(i * size) + j], points[j]);
            Vectors.Scale(points[i], 1 / factor[(i * size) + i]);
        }

        return points;
    }
}
