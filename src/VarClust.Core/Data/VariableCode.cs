namespace VarClust.Data;

/// <summary>How one variable turns into coded columns, learnt from the training rows.</summary>
internal sealed record VariableCode(string Name, ColumnType Type)
{
    // Its inverse is still finite.
    private const double LeastRadius = 1e-300;

    public double Mean { get; init; }

    /// <summary>The standard deviation with divisor n and missing values at the mean; 0 for a constant.</summary>
    public double Deviation { get; init; }

    public IReadOnlyList<string> Categories { get; init; } = [];

    public double[] Shares { get; init; } = [];

    public double MissingShare { get; init; }

    internal bool IsNumeric => Type == ColumnType.Numeric;

    public static VariableCode Learn(Column column, double[]? weights) =>
        column.IsNumeric ? LearnNumbers(column, weights) : LearnCategories(column, weights);

    [MethodImpl(Compile.Hot)]
    private static VariableCode LearnNumbers(Column column, double[]? weights)
    {
        // Values are first mapped to about -1..1, so that neither a large offset nor a huge scale costs precision.
        ReadOnlySpan<double> values = column.Values;
        double middle = column.IsAllMissing ? 0 : (column.Minimum / 2) + (column.Maximum / 2);
        double radius = column.IsConstant ? 1 : Math.Max(LeastRadius, (column.Maximum / 2) - (column.Minimum / 2));
        double inverse = 1 / radius;

        double present = 0;
        double absent = 0;
        double sum = 0;
        for (int row = 0; row < values.Length; row++)
        {
            double weight = weights is null ? 1 : weights[row];
            if (double.IsNaN(values[row]))
            {
                absent += weight;
            }
            else
            {
                present += weight;
                sum += weight * (values[row] - middle) * inverse;
            }
        }

        double mean = column.IsAllMissing ? 0 : middle + (sum / present * radius);

        double squares = 0;
        for (int row = 0; row < values.Length; row++)
        {
            double offset = (values[row] - mean) * inverse;
            if (!double.IsNaN(offset))
                squares += (weights is null ? 1 : weights[row]) * offset * offset;
        }

        double deviation = column.IsConstant ? 0 : Math.Sqrt(squares / (present + absent)) * radius;
        return new(column.Name, column.Type)
        {
            Mean = mean,
            Deviation = deviation,
            MissingShare = absent / (present + absent),
        };
    }

    [MethodImpl(Compile.Hot)]
    private static VariableCode LearnCategories(Column column, double[]? weights)
    {
        double[] shares = new double[column.Categories.Count];
        double total = 0;
        double absent = 0;
        for (int row = 0; row < column.Codes.Length; row++)
        {
            double weight = weights is null ? 1 : weights[row];
            total += weight;
            if (column.Codes[row] < 0)
                absent += weight;
            else
                shares[column.Codes[row]] += weight;
        }

        for (int category = 0; category < shares.Length; category++)
            shares[category] /= total;
        return new(column.Name, column.Type)
        {
            Categories = column.Categories,
            Shares = shares,
            MissingShare = absent / total,
        };
    }
}
