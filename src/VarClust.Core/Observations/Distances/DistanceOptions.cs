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

    private bool UsesCodedTable =>
        Metric
            is DistanceMetric.Euclidean
                or DistanceMetric.Manhattan
                or DistanceMetric.Maximum
                or DistanceMetric.Minkowski;

    /// <summary>The formula that gives the metric, once the rows are placed.</summary>
    private DistanceMetric Formula =>
        Metric switch
        {
            DistanceMetric.Gower => DistanceMetric.Manhattan,
            DistanceMetric.Mahalanobis or DistanceMetric.ChiSquare => DistanceMetric.Euclidean,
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
        Matrix<double> points = UsesCodedTable ? coding.ReadAll(data, work) : RawPoints.For(Metric, data, coding, work);
        return new(points, Formula, Power ?? EuclideanPower);
    }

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
        return new(ProximityKind.Dissimilarity, data.RowLabels, values, data.Origin.Name) { Weights = data.Weights };
    }
}
