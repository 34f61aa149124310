namespace VarClust.IO.Saving;

/// <summary>
/// What the training rows were like. It has Groups for a result of variables, and Clouds for one of rows.
/// </summary>
internal sealed record SavedBaseline(
    int RowCount,
    int SampleSize,
    double Limit,
    double OutlierShare,
    SavedBaselineColumn[] Columns
)
{
    public double? Step { get; init; }

    public double[]? ClusterShares { get; init; }

    public SavedColumnGroup[]? Groups { get; init; }

    public SavedCloud[]? Clouds { get; init; }
}

/// <summary>A member that is absent is 0 or false. A tail is its spread and its power.</summary>
internal sealed record SavedBaselineColumn(double[] Knots, double[] Shares)
{
    /// <summary>Absent where they are the normal scores of the shares.</summary>
    public double[]? Places { get; init; }

    public double? LogShift { get; init; }

    public double? Minimum { get; init; }

    public double? Maximum { get; init; }

    public double? GapShare { get; init; }

    public double? SingleShare { get; init; }

    public bool? Drifts { get; init; }

    public bool? InLogs { get; init; }

    public double? Persistence { get; init; }

    public double? Correlation { get; init; }

    public double[]? ResidualTail { get; init; }

    public double[]? OwnTail { get; init; }
}

internal sealed record SavedFactorModel(double[] Mean, double[][] Factors, double Noise);

internal sealed record SavedColumnGroup(int[] Members, SavedFactorModel Model);

internal sealed record SavedCloud(SavedFactorModel Numbers, double[][] Costs, double Offset);
