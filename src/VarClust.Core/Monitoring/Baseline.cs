using VarClust.Monitoring.Models;
using VarClust.Results;

namespace VarClust.Monitoring;

/// <summary>What the training rows were like: all that it takes to judge new ones without them.</summary>
/// <param name="RowCount">The rows of the training table.</param>
/// <param name="SampleSize">Those of them that the scales, the model and the shares were learnt from.</param>
/// <param name="Columns">One for each variable.</param>
/// <param name="Model">What ordinary rows look like.</param>
/// <param name="Limit">The model's distance above which a row is an outlier.</param>
/// <param name="OutlierShare">The share of the training rows above it, each judged by a model of the others.</param>
internal sealed record Baseline(
    int RowCount,
    int SampleSize,
    ColumnBaseline[] Columns,
    RowModel Model,
    double Limit,
    double OutlierShare
) : IBaseline
{
    /// <summary>Fewer rows say nothing about what is ordinary.</summary>
    public const int FewestRows = 10;

    /// <summary>For a series, the usual time between its rows.</summary>
    public double? Step { get; init; }

    /// <summary>For clusters of rows, the share of the sample that was assigned to each, as new rows are.</summary>
    public double[]? ClusterShares { get; init; }

    public static bool CanBeLearnt(ClusterSubject subject) => subject.Data is { RowCount: >= FewestRows };

    public static Baseline Of(Partition partition, Work work)
    {
        ClusterSubject subject = partition.Subject;
        if (CanBeLearnt(subject))
            return new BaselineLearner(partition, work).Learn();
        return subject.Baseline as Baseline ?? throw Lacking(subject);
    }

    private static ClusterException Lacking(ClusterSubject subject)
    {
        if (subject.Coding is null || subject is Variables.VariableSubject { Summary: not null })
            return subject.NoRows("Learning what is ordinary");

        int rowCount = subject.Data?.RowCount ?? subject.Origin.RowCount;
        if (rowCount < FewestRows)
            return ClusterException.BadData(
                "TooFewRows",
                $"Learning what is ordinary needs at least {FewestRows} rows, and {subject.Origin.Name} has "
                    + $"{rowCount}.",
                subject.Origin.Name
            );

        return new(
            Fault.Operation,
            "RefitNeeded",
            "This result must be fitted again. It does not record what its rows were like, because it was saved by "
                + $"an earlier release or made from a summary. Cluster {subject.Origin.Name} again, and save "
                + "that result."
        );
    }
}

/// <param name="Motion">Whether its values or its changes are judged.</param>
/// <param name="Scale">The distribution of those.</param>
/// <param name="GapShare">The share of the rows in which it is missing.</param>
/// <param name="SingleShare">The share with a category of their own: Good and Turing's chance of a new one.</param>
internal sealed record ColumnBaseline(Motion Motion, ColumnScale Scale, double GapShare, double SingleShare)
{
    /// <summary>A number's least and greatest value.</summary>
    public (double Minimum, double Maximum)? Range { get; init; }

    /// <summary>For a member of a group, its correlation with what the other members predict.</summary>
    public double? Correlation { get; init; }
}
