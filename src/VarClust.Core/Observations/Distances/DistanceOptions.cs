namespace VarClust.Observations.Distances;

/// <summary>A metric with its options. Each metric is a placing of the rows as points, and one of a few formulas on those.</summary>
internal sealed record DistanceOptions(
    DistanceMetric Metric = DistanceMetric.Euclidean,
    double? Power = null,
    bool NoScale = false
)
{
    private bool UsesCodedTable => Metric <= DistanceMetric.Minkowski;

    public void Validate()
    {
        if (Power is not null && Metric != DistanceMetric.Minkowski)
            throw ClusterException.NotApplicable(nameof(Power), $"the {Metric} metric, only to Minkowski");
        if (Power is not (null or (>= 0.1 and <= 100)))
            throw ClusterException.BadArgument(
                "InvalidPower",
                "-Power must be from 0.1 to 100. For the limit of high powers use -Metric Maximum.",
                Power
            );
        if (NoScale && !UsesCodedTable)
            throw ClusterException.NotApplicable(nameof(NoScale), $"the {Metric} metric, which works on raw values");
    }

    public PointDistances Place(Dataset data, Coding coding, Work work)
    {
        Matrix<double> points = UsesCodedTable ? coding.ReadAll(data, work) : RawPoints.For(Metric, data, coding, work);
        return new(
            points,
            Metric switch
            {
                DistanceMetric.Gower => DistanceMetric.Manhattan,
                DistanceMetric.Mahalanobis or DistanceMetric.ChiSquare => DistanceMetric.Euclidean,
                DistanceMetric.Minkowski when Power is null or 2 => DistanceMetric.Euclidean,
                _ => Metric,
            },
            Power ?? 2
        );
    }

    public ProximityMatrix MatrixOf(Dataset data, Work work)
    {
        Matrix<double> values = Square.Allocate(
            data.RowCount,
            "The distance matrix",
            "Get-ObservationHierarchy takes the table itself, and needs no matrix for Ward or Single linkage."
        );
        PointDistances distances = Place(data, Coding.ForRows(data, !NoScale, work), work);
        work.Begin("Measuring distances", data.RowCount);
        work.For(data.RowCount, row =>
        {
            distances.Row(row, values[row]);
            work.Advance();
        });
        return new(ProximityKind.Dissimilarity, data.RowLabels, values, data.Origin.Name) { Weights = data.Weights };
    }
}
