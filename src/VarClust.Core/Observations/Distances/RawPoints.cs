namespace VarClust.Observations.Distances;

/// <summary>
/// Places the rows for the metrics that work on raw values. Gower and Jaccard keep a gap as NaN; for the others it is
/// at its column's mean.
/// </summary>
internal static class RawPoints
{
    // Each value is held twice: in its dimension's array, and then in the matrix.
    private const double BytesPerValue = 2 * sizeof(double);

    // A column follows from those before it when they leave less than this share of its variance.
    private const double LeastPivot = 1e-11;

    // The inverse of a column's mass is a squared distance, and sums of those must stay finite.
    private const double LeastMass = 1e-200;

    /// <returns>A row for each dimension.</returns>
    public static Matrix<double> For(DistanceOptions options, Dataset data, Dataset training, Coding coding, Work work)
    {
        DistanceMetric metric = options.Metric;
        if (metric is not (DistanceMetric.Gower or DistanceMetric.Jaccard))
            NumericColumns.Require(data, $"The {metric} metric", "use Euclidean or Gower");
        if (metric == DistanceMetric.Mahalanobis)
            return Whitened(data, training, coding, work);

        MemoryBudget.Require(
            BytesPerValue * coding.Width * data.RowCount,
            $"The {metric} metric",
            "Use fewer rows or columns."
        );
        IEnumerable<double[]> DimensionsOf(Column column, int i) =>
            (metric, options.IsFirstEdition) switch
            {
                (DistanceMetric.Gower, false) => [ForGower(column, training.Columns[i])],
                (DistanceMetric.Gower, true) => FirstEditionPoints.ForGower(
                    column,
                    data.Columns.Count,
                    coding.Variables[i].Mean
                ),
                (DistanceMetric.Jaccard, false) => Presences.Of(column),
                (DistanceMetric.Jaccard, true) => FirstEditionPoints.ForJaccard(column),
                _ => [Imputed(column, coding.Variables[i].Mean)],
            };

        double[][] dimensions = [.. data.Columns.SelectMany(DimensionsOf)];
        if (metric == DistanceMetric.Correlation)
            CentreRows(dimensions, data);
        if (metric is DistanceMetric.Cosine or DistanceMetric.Correlation)
            ToUnitLength(dimensions, data);
        else if (metric == DistanceMetric.ChiSquare)
            ToRowProfiles(dimensions, data, coding);

        var points = new Matrix<double>(dimensions.Length, data.RowCount);
        for (int dimension = 0; dimension < dimensions.Length; dimension++)
            dimensions[dimension].CopyTo(points[dimension]);
        return points;
    }

    public static double[] Imputed(Column column, double mean) =>
        Array.ConvertAll(column.Values.ToArray(), value => double.IsNaN(value) ? mean : value);

    // A number or rank spans 0 to 1 in the training rows, a category keeps its code, and a gap is NaN.
    private static double[] ForGower(Column column, Column training)
    {
        double[] values = column.AsNumbers();
        if (column.Type == ColumnType.Categorical)
            return values;

        double[] known = Array.FindAll(training.AsNumbers(), value => !double.IsNaN(value));
        if (training.IsConstant)
            return Array.ConvertAll(values, value => double.IsNaN(value) ? value : 0);

        // Halving keeps the span between huge values finite.
        double scale = double.IsFinite(known.Max() - known.Min()) ? 1 : 0.5;
        double least = scale * known.Min();
        double range = (scale * known.Max()) - least;
        return Array.ConvertAll(values, value => ((scale * value) - least) / range);
    }

    // Pearson's correlation is the cosine between centred rows.
    private static void CentreRows(double[][] dimensions, Dataset data)
    {
        for (int row = 0; row < data.RowCount; row++)
        {
            RescaleRow(dimensions, row);
            double first = dimensions[0][row];
            if (Array.TrueForAll(dimensions, values => values[row] == first))
                throw ClusterException.BadData(
                    "ConstantRow",
                    $"Row {Wording.Quote(data.RowLabels[row])} has the same value in every column, so it has no "
                        + "correlation with other rows. "
                        + "Remove it, or use another metric.",
                    data.RowLabels[row]
                );

            // Measuring from the first value keeps the digits of a row that varies little about a large mean.
            double mean = dimensions.Average(values => values[row] - first);
            foreach (double[] values in dimensions)
                values[row] = values[row] - first - mean;
        }
    }

    private static void ToUnitLength(double[][] dimensions, Dataset data)
    {
        for (int row = 0; row < data.RowCount; row++)
        {
            RescaleRow(dimensions, row);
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
    private static void ToRowProfiles(double[][] dimensions, Dataset data, Coding coding)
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

        double[] columnScales = ColumnScales(coding.Variables);
        for (int row = 0; row < data.RowCount; row++)
        {
            RescaleRow(dimensions, row);
            double rowTotal = 0;
            foreach (double[] values in dimensions)
                rowTotal += values[row];
            if (rowTotal == 0)
                throw ZeroRow(data, row, DistanceMetric.ChiSquare);

            for (int dimension = 0; dimension < dimensions.Length; dimension++)
                dimensions[dimension][row] *= columnScales[dimension] / rowTotal;
        }
    }

    // The training means are in proportion to the columns' totals.
    private static double[] ColumnScales(VariableCode[] variables)
    {
        double greatest = variables.Max(code => code.Mean);
        if (Array.Find(variables, code => code.Mean > 0 && code.Mean / greatest < LeastMass) is { } slight)
            throw ClusterException.BadData(
                "ExtremeScale",
                $"Column {Wording.Quote(slight.Name)} is too small a share of the total for the ChiSquare metric. "
                    + "Use another metric.",
                slight.Name
            );

        double total = variables.Sum(code => code.Mean / greatest);
        return Array.ConvertAll(variables, code => code.Mean > 0 ? Math.Sqrt(total / (code.Mean / greatest)) : 0);
    }

    // A power of two costs no digit, and keeps the row's length, its total and their inverses finite.
    private static void RescaleRow(double[][] dimensions, int row)
    {
        double magnitude = 0;
        foreach (double[] values in dimensions)
            magnitude = Math.Max(magnitude, Math.Abs(values[row]));
        if (magnitude == 0)
            return;

        int exponent = Math.ILogB(magnitude);
        foreach (double[] values in dimensions)
            values[row] = Math.ScaleB(values[row], -exponent);
    }

    private static ClusterException ZeroRow(Dataset data, int row, DistanceMetric metric) =>
        ClusterException.BadData(
            "ZeroRow",
            $"Row {Wording.Quote(data.RowLabels[row])} is all zeros, so it has no {metric} distance. "
                + "Remove it, or use another metric.",
            data.RowLabels[row]
        );

    // The Mahalanobis distance is Euclidean between the points L⁻¹z, where L Lᵀ is the correlation matrix.
    private static Matrix<double> Whitened(Dataset rows, Dataset data, Coding coding, Work work)
    {
        data.RequireUnweighted("The Mahalanobis metric");
        Matrix<double> correlations = Gram.Of(new StandardizedColumns(data, coding), work);
        double[] factor = Cholesky.Of(correlations, ridge: 0, LeastPivot, work, out int dependent);
        if (dependent >= 0 && data.Columns.Count >= data.RowCount)
        {
            throw ClusterException.BadData(
                "SingularMatrix",
                $"The Mahalanobis metric needs more rows than columns, but there are {data.RowCount:N0} rows and "
                    + $"{data.Columns.Count:N0} columns. Choose at most {data.RowCount - 1:N0} with -Property, or use "
                    + "another metric.",
                data.Columns[dependent].Name
            );
        }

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
        Matrix<double> points = coding.ReadAll(rows, work);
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
