using VarClust.Reading.Cells;

namespace VarClust.IO.Formats.Typed;

/// <summary>Records whose cells come with their types.</summary>
internal sealed class ValueRecords(IEnumerable<ValueRow> rows) : RecordReader
{
    private readonly IEnumerator<ValueRow> _rows = rows.GetEnumerator();
    private ValueRow _row = new(0, []);

    public override int FieldCount => _row.Cells.Length;

    public override int Line => _row.Place;

    public override bool HasFixedWidth => false;

    public override bool Read()
    {
        if (!_rows.MoveNext())
            return false;
        _row = _rows.Current;
        return true;
    }

    public override string Text(int field) =>
        Value(field) switch
        {
            DateTime moment => moment.ToString(
                moment.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFFFFFF",
                CultureInfo.InvariantCulture
            ),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    public override object? Value(int field) =>
        _row.Cells[field] is NestedValue nested ? nested.Text : _row.Cells[field];

    public override void CopyTo(ReadOnlySpan<RawColumn> columns, int row)
    {
        for (int field = 0; field < columns.Length; field++)
        {
            object? cell = _row.Cells[field];
            columns[field].HoldsObjects |= cell is NestedValue;
            columns[field].SetValue(row, cell is DateTime or NestedValue ? Text(field) : cell);
        }
    }

    public override void Dispose() => _rows.Dispose();
}
