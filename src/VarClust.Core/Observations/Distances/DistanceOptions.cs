using VarClust.Options;

namespace VarClust.Observations.Distances;

/// <summary>
/// A metric with its options. Each metric places the rows as points, and uses one of a few formulas on those.
/// </summary>
internal sealed record DistanceOptions(
    DistanceMetric Metric = DistanceMetric.Euclidean,
    double? Power = null,
    bool NoScale = false,
    bool Balance = false
)
{
    private const double LowestPower = 0.1;
    private const double HighestPower = 100;
    private const double EuclideanPower = 2;

    private static readonly Option<DistanceMetric> MetricOption = new("Metric") { NeedsRows = true };

    private static readonly Option<double> PowerOption = new("Power") { NeedsRows = true };

    public static readonly Option[] All = [MetricOption, PowerOption, CommonOptions.NoScale, CommonOptions.Balance];

    public OptionValues Values =>
        OptionValues
            .None.With(MetricOption, Metric)
            .With(PowerOption, Power)
            .With(CommonOptions.NoScale, NoScale)
            .WithBalance(Balance);

    public Scaling Scaling => ScalingOptions.Of(NoScale, Balance);

    /// <summary>
    /// Set for a tree that the first release saved. Its Gower and Jaccard distances fill gaps, and its new rows go to
    /// the nearest centre, so that it keeps its numbers.
    /// </summary>
    public bool IsFirstEdition { get; init; }

    public KeptConstants KeptConstants =>
        Metric switch
        {
            DistanceMetric.Cosine or DistanceMetric.Correlation or DistanceMetric.ChiSquare => KeptConstants.Numeric,
            DistanceMetric.Gower or DistanceMetric.Jaccard => KeptConstants.All,
            _ => KeptConstants.None,
        };

    /// <summary>Whether this is the distance that centres and inertias are measured in.</summary>
    public bool IsCodedEuclidean => UsesCodedTable && Formula == DistanceMetric.Euclidean;

    public bool UsesCodedTable =>
        Metric
            is DistanceMetric.Euclidean
                or DistanceMetric.Manhattan
                or DistanceMetric.Maximum
                or DistanceMetric.Minkowski;

    /// <summary>The formula that gives the metric, once the rows are placed.</summary>
    private DistanceMetric Formula =>
        Metric switch
        {
            DistanceMetric.Gower when IsFirstEdition => DistanceMetric.Manhattan,
            DistanceMetric.Mahalanobis or DistanceMetric.ChiSquare => DistanceMetric.Euclidean,
            DistanceMetric.Correlation => DistanceMetric.Cosine,
            DistanceMetric.Minkowski when Power is null or EuclideanPower => DistanceMetric.Euclidean,
            _ => Metric,
        };

    /// <summary>Checks the options, and fills in the defaults.</summary>
    public static DistanceOptions Create(OptionValues values)
    {
        var options = new DistanceOptions(
            values.Get(MetricOption) ?? DistanceMetric.Euclidean,
            values.Get(PowerOption),
            values.IsOn(CommonOptions.NoScale),
            values.ReadBalance()
        );
        options.Validate();
        return options;
    }

    public void Validate()
    {
        if (Power is not null && Metric != DistanceMetric.Minkowski)
            throw ClusterException.NotApplicable(nameof(Power), $"the {Metric} metric, only to Minkowski");
        if (Power is not (null or (>= LowestPower and <= HighestPower)))
            throw ClusterException.BadArgument(
                "InvalidPower",
                $"-Power must be from {Wording.Exact(LowestPower)} to {Wording.Exact(HighestPower)}. "
                    + "For the limit of high powers use -Metric Maximum.",
                Power
            );
        if (NoScale && !UsesCodedTable)
            throw ClusterException.NotApplicable(nameof(NoScale), $"the {Metric} metric, which works on raw values");
        if (Balance && !UsesCodedTable)
            throw ClusterException.NotApplicable(nameof(Balance), $"the {Metric} metric, which works on raw values");
    }

    public PointDistances Place(Dataset data, Coding coding, Work work)
    {
        if (Metric == DistanceMetric.Jaccard && !IsFirstEdition)
            Presences.WarnOfUnknownPairs(data, work);
        if (Metric is DistanceMetric.Gower or DistanceMetric.Jaccard && !IsFirstEdition)
            DisjointRows.Warn(data, Metric, work);
        return Place(data, data, coding, work);
    }

    /// <summary>Places any rows by the scales, ranges and covariances of the training rows.</summary>
    public PointDistances Place(Dataset rows, Dataset training, Coding coding, Work work)
    {
        if (UsesCodedTable)
            return Between(coding.ReadAll(rows, work));

        return Between(RawPoints.For(this, rows, training, coding, work), training);
    }

    public PointDistances Between(Matrix<double> points, Dataset? training = null) =>
        new(points, Formula, Power ?? EuclideanPower)
        {
            IsNominal = [.. training?.Columns.Select(column => column.Type == ColumnType.Categorical) ?? []],
        };

    public ProximityMatrix MatrixOf(Dataset data, Work work)
    {
        Matrix<double> values = Square.Allocate(
            data.RowCount,
            "The distance matrix",
            "Get-ObservationHierarchy takes the table itself, and needs no matrix for Ward or Single linkage."
        );
        PointDistances distances = Place(data, Coding.ForRows(data, Scaling, work), work);
        work.Begin("Measuring distances", data.RowCount);
        work.For(data.RowCount, row =>
        {
            distances.Row(row, values[row]);
            work.Advance();
        });
        return new(ProximityKind.Dissimilarity, data.RowLabels, values, data.Origin.Name)
        {
            Weights = data.Weights,
            WeightsAreFrequencies = data.Frequencies is not null,
        };
    }
}
