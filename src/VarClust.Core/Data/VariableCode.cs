namespace VarClust.Data;

/// <summary>How one variable turns into coded columns, learnt from the training rows.</summary>
internal sealed record VariableCode(string Name, ColumnType Type)
{
    // Its inverse is still finite.
    private const double LeastRadius = 1e-300;

    // Below this a double loses digits, and soon its inverse.
    private const double LeastDeviation = 1e-308;

    // A deviation below this share of the mean is near the mean's own rounding error.
    private const double NearRounding = 1e-9;

    public double Mean { get; init; }

    /// <summary>The standard deviation with divisor n and missing values at the mean; 0 for a constant.</summary>
    public double Deviation { get; init; }

    public IReadOnlyList<string> Categories { get; init; } = [];

    public double[] Shares { get; init; } = [];

    public double MissingShare { get; init; }

    /// <summary>A number's least and greatest value; null for a matrix, and in files that do not hold them.</summary>
    public (double Minimum, double Maximum)? Range { get; init; }

    /// <summary>A rated item's answers; null until they are counted, and in files that do not hold them.</summary>
    public AnswerTally? Tally { get; init; }

    internal bool IsNumeric => Type == ColumnType.Numeric;

    public static VariableCode Learn(Column column, double[]? weights) =>
        column.IsNumeric ? LearnNumbers(column, weights) : LearnCategories(column, weights);

    /// <summary>(value − mean) × factor, in halves, since the whole difference may overflow.</summary>
    [MethodImpl(Compile.Inline)]
    public double Centred(double value, double factor) => ((value / 2) - (Mean / 2)) * factor * 2;

    /// <summary>(value − mean) / deviation, for a variable that varies.</summary>
    [MethodImpl(Compile.Inline)]
    public double Standardized(double value) => ((value / 2) - (Mean / 2)) / Deviation * 2;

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
                sum += weight * ((values[row] - middle) * inverse);
            }
        }

        var code = new VariableCode(column.Name, column.Type)
        {
            Mean = column.IsAllMissing
                ? 0
                : Math.Clamp(middle + (sum / present * radius), column.Minimum, column.Maximum),
            MissingShare = ShareOfMissing(absent, present + absent),
            Range = column.IsAllMissing ? null : (column.Minimum, column.Maximum),
        };
        if (column.IsConstant)
            return code;

        (double offsets, double squares) = code.Moments(values, weights, inverse);
        double deviation = Math.Sqrt(squares / (present + absent)) * radius;

        // Where one value has nearly all the weight, the mean's rounding error would pass for the spread.
        if (weights is not null && deviation < NearRounding * Math.Max(radius, Math.Abs(code.Mean)))
        {
            code = code with { Mean = code.Mean + (offsets / present * radius) };
            deviation = Math.Sqrt(code.Moments(values, weights, inverse).Squares / (present + absent)) * radius;
        }

        if (deviation < LeastDeviation)
            throw TooLittleSpread(column.Name);
        return code with { Deviation = Math.Min(deviation, double.MaxValue) };
    }

    // Rows of very little weight are still present.
    private static double ShareOfMissing(double absent, double total) =>
        Math.Min(absent / total, Math.BitDecrement(1.0));

    private static ClusterException TooLittleSpread(string name) =>
        ClusterException.BadData(
            "ExtremeScale",
            $"The values of {Wording.Quote(name)} differ too little to compute with: their standard deviation is "
                + "below 1e-308. Give them in smaller units, or leave the column out with -ExcludeProperty.",
            name
        );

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
            MissingShare = ShareOfMissing(absent, total),
        };
    }

    /// <summary>The weighted sums of the scaled offsets from the mean, and of their squares.</summary>
    [MethodImpl(Compile.Hot)]
    private (double Offsets, double Squares) Moments(ReadOnlySpan<double> values, double[]? weights, double factor)
    {
        double offsets = 0;
        double squares = 0;
        for (int row = 0; row < values.Length; row++)
        {
            double offset = Centred(values[row], factor);
            if (double.IsNaN(offset))
                continue;

            double weighted = (weights is null ? 1 : weights[row]) * offset;
            offsets += weighted;
            squares += weighted * offset;
        }

        return (offsets, squares);
    }
}
