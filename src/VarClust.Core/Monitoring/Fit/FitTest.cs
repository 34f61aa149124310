using VarClust.Reading.Shaping;
using VarClust.Series;

namespace VarClust.Monitoring.Fit;

/// <summary>Tallies new rows, and then compares them with the baseline.</summary>
internal sealed class FitTest(Partition partition, Baseline baseline, Work work) : IRowWatcher
{
    private const int MostInWarning = 3;

    private readonly RowJudge _judge = new(baseline, work);
    private readonly long[] _assigned = new long[partition.ClusterCount];
    private readonly ColumnTally[] _columns =
    [
        .. partition.Subject.Coding!.Variables.Zip(baseline.Columns, (code, column) =>
            new ColumnTally(code, column.Scale)
        ),
    ];

    private long _rowCount;
    private long _outliers;

    public bool BearsBadColumns => true;

    // In a series, neighbouring rows are assigned and flagged together.
    private double Span => baseline.Columns.Average(column => SerialDependence.Span(column.Motion.Persistence));

    /// <summary>One warning for the checks that failed.</summary>
    public static string Summary(FitCheck[] failed)
    {
        string told = string.Join(" ", failed.Take(MostInWarning));
        int more = failed.Length - MostInWarning;
        return more > 0 ? $"{told} {Wording.Count(more, "more check")} failed; -Detailed lists all." : told;
    }

    public void Add(Dataset rows, Mismatches mismatches)
    {
        _rowCount += rows.RowCount;
        foreach (int variable in mismatches.Absent)
            _columns[variable].IsAbsent = true;
        foreach ((int variable, string reason) in mismatches.Unreadable)
            _columns[variable].Unreadable ??= reason;
        foreach ((int variable, Column texts) in mismatches.Unseen)
            _columns[variable].AddUnseen(texts);

        foreach (JudgedBlock block in _judge.Judge(rows))
            Add(block);
        if (partition.Kind == ClusterKind.Observation)
            Assign(rows);
    }

    /// <summary>Causes come before what may follow from them.</summary>
    public FitCheck[] Checks()
    {
        if (partition.Subject.Origin.FrequencyColumn is string frequency)
            work.Warn(
                $"Each line counts once, whatever {Wording.Quote(frequency)} says, in the fitted table and in "
                    + "the new one."
            );

        var columns = new ColumnChecks(partition, baseline, _columns, _rowCount);
        List<FitCheck> checks = [.. columns.All()];
        if (_columns.Any(column => column.IsAbsent || column.Unreadable is not null))
            return [.. checks];

        // Where levels drift, rows move from segment to segment as a matter of course.
        if (_assigned.Sum() == _rowCount && !baseline.Columns.Any(column => column.Motion.Drifts))
            checks.AddRange(ShareChecks());
        checks.Add(OutlierCheck());
        return [.. checks];
    }

    private void Add(JudgedBlock block)
    {
        int lead = block.Lead;
        _outliers += block.Judgement.Distances.Skip(lead).Count(distance => distance > baseline.Limit);
        work.For(_columns.Length, variable =>
        {
            ColumnTally tally = _columns[variable];
            tally.Add(block.Values[variable].AsSpan(lead), block.Placed.Measured[variable].AsSpan(lead));
            if (block.Judgement.Residuals.ElementAtOrDefault(variable) is { } residuals)
                tally.Agreement.Add(block.Placed.Innovations[variable].AsSpan(lead), residuals.AsSpan(lead));
        });
    }

    private void Assign(Dataset rows)
    {
        foreach ((int cluster, int count) in (ClusterCounts.Of(partition, rows, work) ?? []).Index())
            _assigned[cluster] += count;
    }

    private IEnumerable<FitCheck> ShareChecks()
    {
        // A tree's file has the shares of one cut. At another, the clusters' sizes stand in.
        double[] before =
            baseline.ClusterShares is { } shares && shares.Length == _assigned.Length
                ? shares
                : [.. partition.Clusters.Select(cluster => (double)cluster.Items.Length / baseline.RowCount)];
        var test = new Significance(before.Length);
        double span = Span;
        for (int cluster = 0; cluster < before.Length; cluster++)
        {
            (double was, double now) = (before[cluster], (double)_assigned[cluster] / _rowCount);
            Cluster segment = partition.Clusters[cluster];
            bool passed = !test.SharesDiffer(was, baseline.SampleSize / span, now, _rowCount / span);
            yield return new("Share", was, now, passed, () =>
                $"{segment} holds {Wording.Percent(now)} of the rows, where it held {Wording.Percent(was)}. "
                + "Look for a change in who or what the rows are."
            )
            {
                Cluster = cluster + 1,
            };
        }
    }

    private FitCheck OutlierCheck()
    {
        double was = Math.Max(baseline.OutlierShare, OutlierLimit.MostFalseAlarms);
        double now = (double)_outliers / _rowCount;
        bool passed = !new Significance(1).ShareRose(was, baseline.SampleSize / Span, now, _rowCount / Span);
        return new("Outliers", was, now, passed, () =>
            $"{Wording.Percent(now)} of the rows are outliers, where up to {Wording.Percent(was)} are usual. "
            + "Get-ClusterOutlier lists them."
        );
    }
}
