using VarClust.Data.Reading;

namespace VarClust.IO.Reading;

/// <summary>The cells of a matrix file, with its header and row labels set apart. Rows may differ in length.</summary>
internal sealed class MatrixCells
{
    private readonly RawTable _table;
    private readonly double[][] _numbers;
    private readonly int _firstValue;

    public MatrixCells(ITableFile format, string name, ReadOptions options, Work work)
    {
        _table = new RawTable(name, format.PlaceWord)
        {
            DecimalMark = options.DecimalMark,
            DistrustsDots = format.DistrustsDots,
        };
        List<TextRecord> head;
        using (RecordReader records = format.OpenRecords())
            head = records.ReadTexts(12, 20_000);
        while (
            head.Count > 2
            && head[0].Fields.Count(field => field.Length > 0) == 1
            && IsWord(head[0].Fields[0])
            && !head[1].Fields.Any(CellText.IsNumber)
        )
            head.RemoveAt(0);
        if (head.Count == 0)
            throw TableReader.Empty(name);

        string[] top = WithoutTrailingBlanks(head[0].Fields),
            firsts = [.. head.Skip(1).Select(record => record.Fields[0])];
        bool numberedWithCorner =
            head.Count > 2
            && !CellText.IsNumber(top[0])
            && top.Skip(1).Take(firsts.Length).SequenceEqual(firsts)
            && head[1].Fields is [_, { Length: > 0 }, ..];
        bool numberedWithout =
            head.Count > 2 && head[1].Fields.Length == top.Length + 1 && top.Take(firsts.Length).SequenceEqual(firsts);
        bool hasHeader = numberedWithCorner || numberedWithout || top.Skip(1).Any(IsWord);
        _firstValue = numberedWithCorner || numberedWithout || IsWord(head[^1].Fields[0]) ? 1 : 0;
        Header = hasHeader ? top : null;
        Fill(format, head[0].Line + (hasHeader ? 1 : 0), work);

        var census = new TableCensus(_table, ["-"], work);
        _numbers = new double[Math.Max(0, _table.Columns.Count - _firstValue)][];
        work.For(_numbers.Length, column =>
            _numbers[column] = census.Numbers.Read(census.Columns[column + _firstValue], NotANumber)
        );
        RowLabels =
            _firstValue == 0
                ? null
                : [.. Enumerable.Range(0, RowCount).Select(row => _table.Columns[0].TextOf(row).Trim())];
    }

    /// <summary>The first row's texts, with the corner cell if it has one.</summary>
    public string[]? Header { get; }

    public string[]? RowLabels { get; }

    public int RowCount => _table.RowCount;

    /// <summary>NaN where the cell is empty or absent.</summary>
    public double this[int row, int column] => column < _numbers.Length ? _numbers[column][row] : double.NaN;

    public string PlaceOf(int row) => _table.PlaceOf(row);

    /// <summary>The number of cells in the row up to its last value.</summary>
    public int LengthOf(int row) => Array.FindLastIndex(_numbers, column => !double.IsNaN(column[row])) + 1;

    private static bool IsWord(string text) => text != "-" && !CellText.IsMissing(text) && !CellText.IsNumber(text);

    private static string[] WithoutTrailingBlanks(string[] fields) =>
        fields[..(Array.FindLastIndex(fields, field => field.Length > 0) + 1)];

    private ClusterException NotANumber(RawColumn column, int row) =>
        ClusterException.BadData(
            "NotANumber",
            $"Field {column.Name} on {PlaceOf(row)} of {_table.Name} is {Wording.Quote(column.TextOf(row))}, which is not a finite number. Correct the cell.",
            _table.Name
        );

    private void Fill(ITableFile format, int firstLine, Work work)
    {
        using RecordReader records = format.OpenRecords();
        while (records.Read())
        {
            work.Check();
            if (records.Line < firstLine || records.IsBlankFrom(0))
                continue;
            while (_table.Columns.Count < records.FieldCount)
                _table.AddColumn((_table.Columns.Count + 1).ToString(CultureInfo.InvariantCulture));
            records.AddRowTo(_table);
        }
    }
}
