using VarClust.Reading.Cells;
using VarClust.Reading.Typing;

namespace VarClust.IO.Reading.Matrices;

/// <summary>The cells of a matrix file, with its header and row labels set apart. Rows may differ in length.</summary>
internal sealed class MatrixCells
{
    private const int HeadRecords = 12;

    // Printed matrices often have a dash for an empty cell.
    private const string Dash = "-";

    private readonly RawTable _table;
    private readonly double[][] _numbers;

    public MatrixCells(ITableFile format, string name, ReadOptions options, Work work)
    {
        _table = new RawTable(name, format.PlaceWord)
        {
            DecimalMark = options.DecimalMark,
            DistrustsDots = format.DistrustsDots,
        };

        List<TextRecord> head = ReadHeadWithoutTitles(format);
        if (head.Count == 0)
            throw RawTable.EmptyFile(name);

        string[] top = WithoutTrailingBlanks(head[0].Fields);
        bool labelsRecur = TopRecursDownTheSide(top, head);
        bool hasHeader = labelsRecur || top.Skip(1).Any(IsWord);
        bool hasRowLabels = labelsRecur || IsWord(head[^1].Fields[0]);
        Header = hasHeader ? top : null;
        Fill(format, head[0].Line + (hasHeader ? 1 : 0), work);

        int firstValue = hasRowLabels ? 1 : 0;
        var census = new TableCensus(_table, [Dash], work);
        _numbers = new double[Math.Max(0, _table.Columns.Count - firstValue)][];
        work.For(_numbers.Length, column =>
            _numbers[column] = census.Numbers.Read(census.Columns[column + firstValue], NotANumber)
        );
        if (hasRowLabels)
            RowLabels = [.. Enumerable.Range(0, RowCount).Select(row => _table.Columns[0].TextOf(row).Trim())];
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

    private static List<TextRecord> ReadHeadWithoutTitles(ITableFile format)
    {
        using RecordReader records = format.OpenRecords();
        List<TextRecord> head = records.ReadTexts(HeadRecords);
        while (head.Count > 2 && IsTitle(head[0], head[1]))
            head.RemoveAt(0);
        return head;
    }

    private static bool IsTitle(TextRecord record, TextRecord next) =>
        record.FilledCount == 1 && IsWord(record.Fields[0]) && !next.Fields.Any(CellText.IsNumber);

    // Labels that are numbers can be told from values only by standing both along the top and down the side.
    private static bool TopRecursDownTheSide(string[] top, List<TextRecord> head)
    {
        if (head.Count <= 2)
            return false;

        string[] side = [.. head.Skip(1).Select(record => record.Fields[0])];
        bool afterCorner =
            !CellText.IsNumber(top[0])
            && top.Skip(1).Take(side.Length).SequenceEqual(side)
            && head[1].Cell(1).Length > 0;
        bool withoutCorner = head[1].Fields.Length == top.Length + 1 && top.Take(side.Length).SequenceEqual(side);
        return afterCorner || withoutCorner;
    }

    private static bool IsWord(string text) => text != Dash && !CellText.IsMissing(text) && !CellText.IsNumber(text);

    private static string[] WithoutTrailingBlanks(string[] fields) =>
        fields[..(Array.FindLastIndex(fields, field => field.Length > 0) + 1)];

    private ClusterException NotANumber(RawColumn column, int row) =>
        ClusterException.BadData(
            "NotANumber",
            $"Field {column.Name} on {PlaceOf(row)} of {_table.Name} is {Wording.Quote(column.TextOf(row))}, "
                + "which is not a finite number. Correct the cell.",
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
