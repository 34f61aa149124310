namespace VarClust;

/// <summary>A table that is ready to analyse: typed columns, row labels and optional weights.</summary>
public sealed class Dataset
{
    internal Dataset(IEnumerable<Column> columns, LabelList rowLabels, TableOrigin origin)
    {
        Columns = columns.ToArray().AsReadOnly();
        RowLabels = rowLabels;
        Origin = origin;
    }

    public int RowCount => RowLabels.Count;

    public IReadOnlyList<string> Labels => RowLabels.All;

    public IReadOnlyList<Column> Columns { get; }

    public IReadOnlyList<SkippedColumn> SkippedColumns => Origin.SkippedColumns;

    internal LabelList RowLabels { get; }

    internal LabelList ColumnNames => new(Columns.Count, index => Columns[index].Name);

    internal TableOrigin Origin { get; }

    /// <summary>Positive weights, or null when every row counts once.</summary>
    internal double[]? Weights { get; init; }

    /// <summary>The weights, if each says how many equal rows its row stands for.</summary>
    internal double[]? Frequencies => Origin.FrequencyColumn is null ? null : Weights;

    /// <summary>The number of rows, each as often as its frequency says.</summary>
    internal int CountedRows => Frequencies is null ? RowCount : (int)Frequencies.Sum();

    /// <summary>Which subject each row belongs to, when one tree is built over several.</summary>
    internal Column? Groups { get; init; }

    /// <summary>The values of <see cref="TableOrigin.Target"/>, untransformed and with their gaps.</summary>
    internal Column? Target { get; init; }

    internal Column[] ColumnsAndTarget => Target is null ? [.. Columns] : [.. Columns, Target];

    /// <summary>The columns that were left out as constant, which some metrics take back.</summary>
    internal IReadOnlyList<Column> Constants { get; init; } = [];

    /// <summary>
    /// The number of observations, for a method that takes no weights but a resample's, which count its draws.
    /// </summary>
    internal double SampleSize => IsResample && Weights is not null ? Weights.Sum() : CountedRows;

    /// <summary>The cells and options behind this table, so that it can be read again with other options.</summary>
    internal IDatasetSource? Source { get; init; }

    /// <summary>Null without a time column. Dates are slow to parse, so that waits until they are needed.</summary>
    internal Timeline? Timeline => LazyTimeline?.Value;

    internal Lazy<Timeline?>? LazyTimeline { get; init; }

    /// <summary>A resample may lose a variance or a category, which methods then bear instead of refusing.</summary>
    internal bool IsResample { get; init; }

    internal bool HasGaps => Columns.Any(column => column.MissingCount > 0);

    /// <summary>Whether there are gaps, and each pair of columns is to use the rows that have both.</summary>
    internal bool IsPairwise => Origin.MissingAction == MissingAction.Pairwise && HasGaps;

    public override string ToString() =>
        $"{Origin.Name}: {Wording.Count(RowCount, "row")}, {Wording.Count(Columns.Count, "column")}{Origin.UnitsNote}"
        + (Origin.IdColumn is null ? "" : $", labelled by {Wording.Quote(Origin.IdColumn)}")
        + (Origin.Target is null ? "" : $", with the target {Wording.Quote(Origin.Target)}")
        + (Frequencies is null ? "" : $", standing for {Wording.Count(CountedRows, "row")}");

    internal double WeightOf(int row) => Weights is null ? 1 : Weights[row];

    internal double FrequencyOf(int row) => Frequencies is null ? 1 : Frequencies[row];

    /// <summary>How many rows pass the test, each as often as its frequency says.</summary>
    internal double CountRows(Func<int, bool> test) => Enumerable.Range(0, RowCount).Where(test).Sum(FrequencyOf);

    internal double CountGaps(Column column) =>
        Frequencies is null || column.MissingCount == 0 ? column.MissingCount : CountRows(column.IsMissing);

    /// <summary>These rows, which may repeat, with these weights.</summary>
    internal Dataset Take(int[] rows, double[]? weights, bool isResample) =>
        new(Columns.Select(column => column.Take(rows)), RowLabels.Take(rows), Origin)
        {
            Weights = weights,
            Groups = Groups?.Take(rows),
            Target = Target?.Take(rows),
            LazyTimeline = LazyTimeline is null ? null : new(() => Timeline?.Take(rows)),
            IsResample = isResample,
        };

    /// <summary>For rows that have been repeated: weights that they get later are no frequencies.</summary>
    internal Dataset WithoutFrequencies() =>
        new(Columns, RowLabels, Origin with { FrequencyColumn = null }) { Groups = Groups, Target = Target };

    internal Dataset With(MissingAction action) => With(Origin with { MissingAction = action });

    internal Dataset With(TableOrigin origin) =>
        new(Columns, RowLabels, origin)
        {
            LazyTimeline = LazyTimeline,
            Weights = Weights,
            Groups = Groups,
            Target = Target,
            Source = Source,
            IsResample = IsResample,
        };

    /// <summary>The same rows with other columns, and with other weights if those are given.</summary>
    internal Dataset WithColumns(IEnumerable<Column> columns, double[]? weights = null) =>
        new(columns, RowLabels, Origin)
        {
            Weights = weights ?? Weights,
            LazyTimeline = LazyTimeline,
            IsResample = IsResample,
        };

    /// <summary>All rows but these few, with their own weights.</summary>
    internal Dataset Without(int[] rows)
    {
        int[] kept = Rows.Where(RowCount, row => !rows.Contains(row));
        return Take(kept, Weights is null ? null : Rows.Take(Weights, kept), IsResample);
    }

    internal void RequireUnweighted(string method)
    {
        if (Weights is not null && Frequencies is null && !IsResample)
            throw ClusterException.BadArgument(
                "WeightsNotSupported",
                $"{method} cannot honour row weights. Leave out -WeightColumn, or choose another method."
                    + (Copies.AreFrequencies(Weights) ? " If they are counts of rows, use -FrequencyColumn." : ""),
                "WeightColumn"
            );
    }

    internal LabelList ColumnLabels => field ??= new(Columns.Count, index => Columns[index].Name);
}
