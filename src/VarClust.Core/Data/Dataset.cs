using VarClust.Data.Reading;

namespace VarClust;

/// <summary>A table that is ready to analyse: typed columns, row labels and optional weights.</summary>
public sealed class Dataset
{
    internal Dataset(IEnumerable<Column> columns, LabelList rowLabels, TableOrigin origin)
    {
        Columns = columns.ToArray().AsReadOnly();
        (RowLabels, Origin, SampleSize) = (rowLabels, origin, rowLabels.Count);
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

    /// <summary>The number of observations: the rows, unless weights stand for repeated draws.</summary>
    internal int SampleSize { get; init; }

    /// <summary>The cells and options behind this table, so that it can be read again with other options.</summary>
    internal DatasetSource? Source { get; init; }

    /// <summary>A resample may lose a variance or a category, which methods then bear instead of refusing.</summary>
    internal bool IsResample { get; init; }

    public override string ToString() => $"{Origin.Name}: {Wording.Count(RowCount, "row")}, {Wording.Count(Columns.Count, "column")}";

    internal double WeightOf(int row) => Weights is null ? 1 : Weights[row];

    internal void RequireUnweighted(string method)
    {
        if (Weights is not null && !IsResample)
            throw ClusterException.BadArgument("WeightsNotSupported", $"{method} cannot honour row weights. Leave out -WeightColumn, or choose another method.", "WeightColumn");
    }
}
