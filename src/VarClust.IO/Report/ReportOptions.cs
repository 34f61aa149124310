using VarClust.Results;

namespace VarClust.IO.Report;

/// <summary>What the user asked of a report; null where they did not say.</summary>
internal sealed record ReportOptions(string? Title = null, int? ClusterCount = null, Bootstrap? Bootstrap = null)
{
    public const int MostRowsNamed = 50;

    public bool IncludeRowLabels { get; init; }

    /// <summary>A report is passed on, and the labels of a long table are often people's.</summary>
    public bool HidesRowsOf(ClusterSubject subject)
    {
        int rows =
            subject.Kind == ClusterKind.Observation
                ? subject.Items.Count
                : subject.Data?.RowCount ?? subject.Origin.RowCount;
        return !IncludeRowLabels && rows + subject.Origin.DroppedRowCount > MostRowsNamed;
    }
}

/// <summary>The resampling behind a report's section on stability.</summary>
internal sealed record Bootstrap(int ReplicateCount, int Seed);
