using VarClust.Reading.Shaping;
using VarClust.Reading.Shaping.Sources;
using VarClust.Summaries;

namespace VarClust;

/// <summary>A table's counts, means and cross products, which stand in for any number of rows.</summary>
public sealed class TableSummary : AnalysisResult
{
    internal TableSummary(Sums sums, TableOrigin origin, IReadOnlySet<string>? chosen = null)
    {
        Sums = sums;
        Coded = new SummaryCoding(sums, chosen);
        RowCount = origin.FrequencyColumn is null ? sums.Rows : (long)Math.Round(sums.Weight);
        EffectiveRows = origin.WeightColumn is null ? RowCount : sums.Weight / sums.SquaredWeight * sums.Weight;
        Table = origin with
        {
            RowCount = int.CreateSaturating(RowCount),
            MissingCount = Columns.Sum(column => column.MissingCount),
            SkippedColumns = Coded.Skipped.AsReadOnly(),
        };
    }

    /// <summary>The rows that were summed; with frequencies, their total.</summary>
    public long RowCount { get; }

    public IReadOnlyList<SummaryColumn> Columns => Coded.Columns.AsReadOnly();

    public IReadOnlyList<SkippedColumn> SkippedColumns => Table.SkippedColumns;

    internal Sums Sums { get; }

    internal SummaryCoding Coded { get; }

    internal TableOrigin Table { get; }

    /// <summary>The number of equally weighted rows that it is worth, by Kish's formula.</summary>
    internal double EffectiveRows { get; init; }

    internal HashSet<string> ColumnNames => [.. Columns.Select(column => column.Name)];

    private protected override TableOrigin Origin => Table;

    public override string ToString() =>
        $"Summary of {Table.Name}: {Wording.Count(RowCount, "row")}, {Wording.Count(Columns.Count, "column")}";

    /// <summary>The summary of all their rows. Columns are matched by name, in the order of the first.</summary>
    internal static TableSummary Merge(IReadOnlyList<TableSummary> parts, Work work)
    {
        var merger = new SummaryMerger();
        foreach (TableSummary part in parts)
            merger.Add(part, work);
        return merger.Finish();
    }

    /// <summary>With the columns that -Property and -ExcludeProperty choose; other options come too late.</summary>
    internal TableSummary Select(DataOptions options)
    {
        if ((options with { Property = null, ExcludeProperty = null }).FirstGiven is string given)
            throw ClusterException.NotApplicable(given, "a summary, whose rows Measure-ClusterData has already read");

        bool[] selected = new ColumnRoles(
            Table.Name,
            [.. Sums.Columns.Select(column => column.Name)],
            options
        ).Selected;
        HashSet<string> chosen = [.. Sums.Columns.Where((_, i) => selected[i]).Select(column => column.Name)];
        var summary = new TableSummary(Sums, Table, chosen);
        return summary.Columns.Count > 0
            ? summary
            : throw ReadingReport.NoUsableColumn(Table.Name, summary.Coded.Skipped, _ => false);
    }

    /// <summary>Says what was left out or is missing, and fails if nothing is left.</summary>
    internal TableSummary Reported(Work work)
    {
        // Nothing varies in one row, but it adds to other parts.
        if (Sums.Rows == 1)
            return this;
        if (Columns.Count == 0)
            throw ReadingReport.NoUsableColumn(Table.Name, Coded.Skipped, _ => false);

        ReadingReport.TellOfSkipped(Coded.Skipped, _ => false, work);
        string[] gapped = [.. Columns.Where(column => column.MissingCount > 0).Select(column => column.Name)];
        if (gapped.Length > 0 && Table.MissingAction is not (null or MissingAction.Impute))
            throw ClusterException.BadData(
                "MissingValue",
                $"A whole file or a long run of rows has no value in {Wording.QuotedList(gapped)}, and was summed "
                    + "before that could be known. Leave out those columns or files, or use -MissingAction Impute.",
                gapped[0]
            );
        if (gapped.Length > 0)
            work.Warn(
                $"{Wording.Count(Table.MissingCount, "value is", "values are")} missing, in "
                    + $"{Wording.QuotedList(gapped)}. "
                    + "They are imputed; -MissingAction DropRow leaves those rows out."
            );
        return this;
    }
}
