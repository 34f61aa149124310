using VarClust.Data.Reading;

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

    /// <summary>Which subject each row belongs to, when one tree is built over several.</summary>
    internal Column? Groups { get; init; }

    /// <summary>The columns that were left out as constant, which some metrics take back.</summary>
    internal IReadOnlyList<Column> Constants { get; init; } = [];

    /// <summary>
    /// The number of observations, for a method that takes no weights but a resample's, which count its draws.
    /// </summary>
    internal double SampleSize => IsResample && Weights is not null ? Weights.Sum() : RowCount;

    /// <summary>The cells and options behind this table, so that it can be read again with other options.</summary>
    internal DatasetSource? Source { get; init; }

    /// <summary>A resample may lose a variance or a category, which methods then bear instead of refusing.</summary>
    internal bool IsResample { get; init; }

    internal bool HasGaps => Columns.Any(column => column.MissingCount > 0);

    /// <summary>Whether there are gaps, and each pair of columns is to use the rows that have both.</summary>
    internal bool IsPairwise => Origin.MissingAction == MissingAction.Pairwise && HasGaps;

    public override string ToString() =>
        $"{Origin.Name}: {Wording.Count(RowCount, "row")}, {Wording.Count(Columns.Count, "column")}{Origin.UnitsNote}"
        + (Origin.IdColumn is null ? "" : $", labelled by {Wording.Quote(Origin.IdColumn)}");

    internal double WeightOf(int row) => Weights is null ? 1 : Weights[row];

    /// <summary>These rows, which may repeat, with these weights.</summary>
    internal Dataset Take(int[] rows, double[]? weights, bool isResample) =>
        new(Columns.Select(column => column.Take(rows)), RowLabels.Take(rows), Origin)
        {
            Weights = weights,
            Groups = Groups?.Take(rows),
            IsResample = isResample,
        };

    internal Dataset With(MissingAction action) =>
        new(Columns, RowLabels, Origin with { MissingAction = action })
        {
            Weights = Weights,
            Groups = Groups,
            Source = Source,
            IsResample = IsResample,
        };

    /// <summary>The same rows with other columns, and with other weights if those are given.</summary>
    internal Dataset WithColumns(IEnumerable<Column> columns, double[]? weights = null) =>
        new(columns, RowLabels, Origin) { Weights = weights ?? Weights, IsResample = IsResample };

    /// <summary>All rows but these few, with their own weights.</summary>
    internal Dataset Without(int[] rows)
    {
        int[] kept = Rows.Where(RowCount, row => !rows.Contains(row));
        return Take(kept, Weights is null ? null : Rows.Take(Weights, kept), IsResample);
    }

    internal void RequireUnweighted(string method)
    {
        if (Weights is not null && !IsResample)
            throw ClusterException.BadArgument(
                "WeightsNotSupported",
                $"{method} cannot honour row weights. Leave out -WeightColumn, or choose another method.",
                "WeightColumn"
            );
    }
}
