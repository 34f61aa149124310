using VarClust.Reading.Cells;

namespace VarClust.Commands.Conversion;

/// <summary>
/// The values of piped rows as they came. Only those are stored that the table's cell and the column's usual type do
/// not give back, such as dates.
/// </summary>
internal sealed class PipedCells : ICellSource
{
    private readonly List<ColumnValues> _columns = [];

    public string? Path => null;

    public char? Delimiter => null;

    /// <summary>Call it after the value has been set in the column.</summary>
    public void Remember(RawColumn column, int row, int place, object? value)
    {
        while (_columns.Count <= column.Field)
            _columns.Add(new());

        ColumnValues values = _columns[column.Field];
        if (values.Type == TypeCode.Empty && value is not null)
        {
            values.Type = Type.GetTypeCode(value.GetType());
            values.FirstTypedPlace = place;
        }

        if (!Equals(value, values.Restore(column, row, place)))
            values.Stored[place] = value;
    }

    public void Read(RawTable table, Work work, Action<int, Func<RawColumn, object?>> visit)
    {
        for (int row = 0; row < table.RowCount; row++)
            visit(row, column => ValueOf(column, row, table.PlaceNumberOf(row)));
    }

    private object? ValueOf(RawColumn column, int row, int place)
    {
        ColumnValues values = _columns[column.Field];
        return values.Stored.TryGetValue(place, out object? value) ? value : values.Restore(column, row, place);
    }

    private sealed class ColumnValues
    {
        public TypeCode Type { get; set; }

        public int FirstTypedPlace { get; set; } = int.MaxValue;

        public Dictionary<int, object?> Stored { get; } = [];

        public object? Restore(RawColumn column, int row, int place)
        {
            if (place < FirstTypedPlace)
                return null;

            bool isNumber = column.Forms[row] == CellForm.Number;
            return Type switch
            {
                TypeCode.String => column.TextOf(row),
                TypeCode.Double when isNumber => column.Values[row],
                TypeCode.Single when isNumber => (float)column.Values[row],
                TypeCode.Int32 when isNumber => (int)column.Values[row],
                TypeCode.Int64 when isNumber => (long)column.Values[row],
                _ => null,
            };
        }
    }
}
