using VarClust.Reading.Cells;

namespace VarClust.Reading.Typing;

/// <summary>
/// A Dataset that came without its cells, as a table: its labels first, and then every column that it has.
/// </summary>
internal sealed class LoadedTable : ITable
{
    public const int LabelIndex = 0;

    private readonly Column[] _columns;

    public LoadedTable(Dataset data)
    {
        Data = data;
        string weightName = data.Origin.FrequencyColumn ?? data.Origin.WeightColumn ?? "(weight)";
        Weights = data.Weights is null ? null : new(weightName, data.Weights, data.RowCount);
        Column?[] all = [Weights, .. data.ColumnsAndTarget, .. data.Constants, data.Groups];
        _columns = [.. all.OfType<Column>()];
        ColumnNames = [data.Origin.IdColumn ?? "(label)", .. _columns.Select(column => column.Name)];
    }

    public Dataset Data { get; }

    public Column? Weights { get; }

    public string Name => Data.Origin.Name;

    public int RowCount => Data.RowCount;

    public IReadOnlyList<string> ColumnNames { get; }

    public TableShape? Shape => Data.Origin.Shape;

    public string PlaceOf(int row) => $"row {row + 1}";

    /// <summary>Null for the labels.</summary>
    public Column? ColumnAt(int index) => index == LabelIndex ? null : _columns[index - 1];

    /// <summary>Some columns as cells, for a user who asks for other types or another shape than they have.</summary>
    public RawTable AsCells(IEnumerable<int> indices)
    {
        var table = new RawTable(Name, "row") { DecimalMark = '.', Shape = Shape };
        (RawColumn Cells, Column? Typed)[] columns =
        [
            .. indices.Select(at => (table.AddColumn(ColumnNames[at]), ColumnAt(at))),
        ];
        for (int row = 0; row < RowCount; row++)
        {
            table.AddRow(row + 1);
            foreach ((RawColumn cells, Column? typed) in columns)
                cells.SetValue(row, typed is null ? Data.RowLabels[row] : CellOf(typed, row));
        }

        foreach ((RawColumn cells, Column? typed) in columns)
            cells.DeclaredCategories = typed?.Categories ?? [];
        return table;
    }

    private static object? CellOf(Column column, int row)
    {
        if (column.IsMissing(row))
            return null;
        return column.IsNumeric ? column.Values[row] : column.Categories[column.Codes[row]];
    }
}
