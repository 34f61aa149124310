using System.Numerics.Tensors;

namespace VarClust.Observations.Distances;

/// <summary>
/// Places the rows for the metrics that work on raw values. A missing number is at its column's mean.
/// </summary>
internal static class RawPoints
{
    // Each value is held twice: in its dimension's array, and then in the matrix.
    private const double BytesPerValue = 2 * sizeof(double);

    // A column follows from those before it when they leave less than this share of its variance.
    private const double LeastPivot = 1e-11;

    /// <returns>A row for each dimension.</returns>
    public static Matrix<double> For(DistanceMetric metric, Dataset data, Coding coding, Work work)
    {
        if (metric is not (DistanceMetric.Gower or DistanceMetric.Jaccard))
            NumericColumns.Require(data, $"The {metric} metric", "use Euclidean or Gower");
        if (metric == DistanceMetric.Mahalanobis)
            return Whitened(data, coding, work);

        MemoryBudget.Require(
            BytesPerValue * coding.Width * data.RowCount,
            $"The {metric} metric",
            "Use fewer rows or columns."
        );
        double[][] dimensions =
        [
            .. data.Columns.SelectMany(
                (column, i) => DimensionsOf(column, metric, coding.Variables[i].Mean, data.Columns.Count)
            ),
        ];
        if (metric == DistanceMetric.Cosine)
            ToUnitLength(dimensions, data);
        else if (metric == DistanceMetric.ChiSquare)
            ToRowProfiles(dimensions, data);

        var points = new Matrix<double>(dimensions.Length, data.RowCount);
        for (int dimension = 0; dimension < dimensions.Length; dimension++)
            dimensions[dimension].CopyTo(points[dimension]);
        return points;
    }

    private static IEnumerable<double[]> DimensionsOf(
        Column column,
        DistanceMetric metric,
        double mean,
        int variableCount
    ) =>
        metric switch
        {
            DistanceMetric.Gower => ForGower(column, variableCount, mean),
            DistanceMetric.Jaccard => Presences(column),
            DistanceMetric.Canberra or DistanceMetric.Cosine or DistanceMetric.ChiSquare => [Imputed(column, mean)],
            _ => throw new ArgumentOutOfRangeException(nameof(metric), metric, "Not a metric on raw values."),
        };

    private static double[] Imputed(Column column, double mean) =>
        Array.ConvertAll(column.Values.ToArray(), value => double.IsNaN(value) ? mean : value);

    private static IEnumerable<double[]> Indicators(Column column, double height) =>
        column
            .Codes.Distinct()
            .Select(category => Array.ConvertAll(column.Codes, code => code == category ? height : 0));

    // Gower's distance is the Manhattan distance once each variable spans 1/p. An ordinal one counts by rank.
    private static IEnumerable<double[]> ForGower(Column column, int variableCount, double mean)
    {
        // Two different categories differ in two indicators, so each has half the span.
        if (column.Type == ColumnType.Categorical || (column.Type == ColumnType.Ordinal && column.MissingCount > 0))
            return Indicators(column, 0.5 / variableCount);

        double[] values = column.IsNumeric
            ? Imputed(column, mean)
            : Array.ConvertAll(column.Codes, code => (double)code);
        double least = values.Min();
        double range = values.Max() - least;
        return [Array.ConvertAll(values, value => range > 0 ? (value - least) / range / variableCount : 0)];
    }

    // Of yes and no, only yes is a presence. Otherwise each category is one.
    private static IEnumerable<double[]> Presences(Column column)
    {
        if (column.IsNumeric)
            return [NumericPresences(column.Values.ToArray())];

        string[] names = [.. column.Categories.Select(category => category.ToUpperInvariant())];
        int yes = Array.FindIndex(names, name => name is "YES" or "Y" or "TRUE" or "T" or "1");
        bool hasNo = Array.Exists(names, name => name is "NO" or "N" or "FALSE" or "F" or "0");
        bool isFlag = names.Length == 2 && yes >= 0 && hasNo;
        return isFlag ? [Array.ConvertAll(column.Codes, code => code == yes ? 1.0 : 0)] : Indicators(column, 1);
    }

    // A number is present unless it is zero, and a missing one goes with the majority.
    private static double[] NumericPresences(double[] values)
    {
        bool mostArePresent = values.Count(value => Math.Abs(value) > 0) > values.Count(value => value == 0);
        bool IsPresent(double value) => double.IsNaN(value) ? mostArePresent : value != 0;
        return Array.ConvertAll(values, value => IsPresent(value) ? 1.0 : 0);
    }

    private static void ToUnitLength(double[][] dimensions, Dataset data)
    {
        for (int row = 0; row < data.RowCount; row++)
        {
            double length = 0;
            foreach (double[] values in dimensions)
                length = double.Hypot(length, values[row]);
            if (length == 0)
                throw ZeroRow(data, row, DistanceMetric.Cosine);

            foreach (double[] values in dimensions)
                values[row] *= 1 / length;
        }
    }

    // The chi-square distance is Euclidean between rows of shares, with each column divided by the root of its mass.
    private static void ToRowProfiles(double[][] dimensions, Dataset data)
    {
        int negative = Array.FindIndex(dimensions, values => values.Min() < 0);
        if (negative >= 0)
            throw ClusterException.BadData(
                "NegativeCount",
                "The ChiSquare metric needs counts, "
                    + $"and column {Wording.Quote(data.Columns[negative].Name)} has a negative value. "
                    + "Use another metric.",
                data.Columns[negative].Name
            );

        double[] columnTotals = Array.ConvertAll(dimensions, values =>
            data.Weights is null ? TensorPrimitives.Sum<double>(values) : Vectors.Dot(values, data.Weights)
        );
        double grandTotal = columnTotals.Sum();
        double[] columnScales = Array.ConvertAll(columnTotals, total => total > 0 ? Math.Sqrt(grandTotal / total) : 0);

        for (int row = 0; row < data.RowCount; row++)
        {
            double rowTotal = 0;
            foreach (double[] values in dimensions)
                rowTotal += values[row];
            if (rowTotal == 0)
                throw ZeroRow(data, row, DistanceMetric.ChiSquare);

            for (int dimension = 0; dimension < dimensions.Length; dimension++)
                dimensions[dimension][row] *= columnScales[dimension] / rowTotal;
        }
    }

    private static ClusterException ZeroRow(Dataset data, int row, DistanceMetric metric) =>
        ClusterException.BadData(
            "ZeroRow",
            $"Row {Wording.Quote(data.RowLabels[row])} is all zeros, so it has no {metric} distance. "
                + "Remove it, or use another metric.",
            data.RowLabels[row]
        );

    // The Mahalanobis distance is Euclidean between the points L⁻¹z, where L Lᵀ is the correlation matrix.
    private static Matrix<double> Whitened(Dataset data, Coding coding, Work work)
    {
        data.RequireUnweighted("The Mahalanobis metric");
        Matrix<double> correlations = Gram.Of(new StandardizedColumns(data, coding), work);
        double[] factor = Cholesky.Of(correlations, ridge: 0, LeastPivot, work, out int dependent);
        if (dependent >= 0)
        {
            throw ClusterException.BadData(
                "SingularMatrix",
                "The Mahalanobis metric needs more rows than columns and no exact dependence, "
                    + $"but {Wording.Quote(data.Columns[dependent].Name)} follows from the columns before it. "
                    + "Leave it out with -ExcludeProperty, or use another metric.",
                data.Columns[dependent].Name
            );
        }

        // The coding divides a variance by n, and the sample covariance by n − 1.
        double toSampleScale = Math.Sqrt(1 - (1.0 / data.SampleSize));

        // Forward substitution, for all rows at once.
        Matrix<double> points = coding.ReadAll(data, work);
        int size = points.Rows;
        for (int i = 0; i < size; i++)
        {
            work.Check();
            Vectors.Scale(points[i], toSampleScale);
            for (int j = 0; j < i; j++)
                Vectors.AddScaled(points[i], -factor[(i * size) + j], points[j]);
            Vectors.Scale(points[i], 1 / factor[(i * size) + i]);
        }

        return points;
    }
}
