using VarClust.Reading.Cells;

namespace VarClust.Reading.Layout;

/// <summary>
/// Follows the records under the header, to drop repeated headers and find the table's end. Notes end it only if no
/// row follows them, or another table's header does.
/// </summary>
internal sealed class TableBody(
    TableLayout layout,
    RawTable table,
    ReadOptions options,
    SetAside aside,
    string placeWord
)
{
    private const int FewestRows = 2;
    private const int MostNotes = 1000;

    private readonly RecordKinds _kinds = new(layout);
    private readonly RawColumn[] _numeric =
    [
        .. layout
            .Head.NumericColumns.Where(column => column < table.Columns.Count)
            .Select(column => table.Columns[column]),
    ];
    private readonly string[] _headerStarts = [.. layout.HeaderRecords.Select(header => header.Cell(0))];

    // Unnamed columns at the end are padding, which a row may leave out.
    private readonly int _requiredFields = table.HasHeader
        ? table.Columns.FindLastIndex(column => column.Name.Length > 0) + 1
        : table.Columns.Count;

    private int _lastLine = layout.FirstLine - 1;
    private bool _lastWasAdjacent = true;
    private TextRecord? _firstRepeat;
    private TextRecord? _firstHeading;
    private Notes? _notes;

    public bool HasEnded { get; private set; }

    /// <summary>The last rows may yet turn out to be notes.</summary>
    public bool MayDropRows => _notes is not null;

    /// <summary>Adds the current record to the table, if it is one of its rows.</summary>
    [MethodImpl(Compile.Hot)]
    public void Take(RecordReader records)
    {
        bool fits = records.FieldCount == table.Columns.Count;
        if (!fits && records.IsBlankFrom(0))
            return;

        // Taking a row back is slow, so once headers are known to repeat they are caught beforehand.
        fits = fits || FitsAnyway(records);
        bool isRepeat =
            _firstRepeat is not null && _notes is null && StartsAsAbove(records) && _kinds.IsRepeat(records.AsText());
        if (isRepeat)
        {
            _lastLine = records.Line;
            return;
        }

        int rows = table.RowCount;
        if (fits)
        {
            records.AddRowTo(table);
            table.DropLastRowIfEmpty();
            if (table.RowCount == rows)
                return;
        }

        // A blank line says nothing in a file that has one after every row.
        bool isAdjacent = records.Line == _lastLine + 1;
        bool isApart = !isAdjacent && _lastWasAdjacent;
        _lastWasAdjacent = isAdjacent;
        _lastLine = records.Line;
        if (!fits || isApart || _notes is not null || !IsPlainRow(rows))
            Examine(records, rows, fits, isApart);
        HasEnded |= table.RowCount == options.RowCount;
    }

    /// <summary>Drops the notes that no row followed, and says what was dropped.</summary>
    public void Finish()
    {
        if (_firstRepeat is not null)
            aside.Add("repeats of the header", _firstRepeat, lastLine: null);
        if (_firstHeading is not null)
            aside.Add("merged headings or notes", _firstHeading, lastLine: null);
        if (_notes is null)
            return;

        DropRowsFrom(_notes.RowsBefore);
        aside.Add(_notes.HasTable ? "another table" : "notes", _notes.First, _notes.HasTable ? null : _lastLine);
        if (_notes.HasTable)
            aside.Advise($"{options.Command($"-SkipRow {_notes.First.Line - 1}")} reads the next table");
    }

    [MethodImpl(Compile.Inline)]
    private bool IsPlainRow(int row)
    {
        RawColumn first = table.Columns[0];
        if (first.Forms[row] == CellForm.Text && Array.IndexOf(_headerStarts, first.TextOf(row)) >= 0)
            return false;
        bool hasWord = false;
        foreach (RawColumn column in _numeric)
        {
            if (!double.IsNaN(column.Values[row]))
                return true;
            if (column.Forms[row] != CellForm.Text || CellText.IsMissing(column.TextOf(row)))
                continue;
            if (CellText.IsNumber(column.TextOf(row)))
                return true;
            hasWord = true;
        }

        // A note fills the first cell, or the first two.
        int beyondNote = _numeric.Length == 0 ? 1 : 2;
        if (table.Columns.Count <= beyondNote)
            return _numeric.Length == 0;
        return !hasWord && table.Columns[beyondNote].Forms[row] != CellForm.Empty;
    }

    private bool StartsAsAbove(RecordReader records)
    {
        string text = records.Text(0).Trim();
        return layout.Above.Exists(above => above.Cell(0) == text);
    }

    private void Examine(RecordReader records, int rowsBefore, bool fits, bool isApart)
    {
        TextRecord record = records.AsText();
        if (record.FilledCount == 0)
            return;

        bool isRepeat = _kinds.IsRepeat(record) && (layout.Head.HasNumericColumn || options.HasHeader is null);
        if (_notes is not null)
        {
            FollowNotes(_notes, record, fits, isRepeat);
        }
        else if (isRepeat)
        {
            _firstRepeat ??= record;
            DropRowsFrom(rowsBefore);
        }
        else if (
            !records.HasFixedWidth
            && _numeric.Length > 0
            && record.IsOneTextRepeated
            && _kinds.IsNote(record, isApart, fits)
        )
        {
            _firstHeading ??= record;
            DropRowsFrom(rowsBefore);
        }
        else
        {
            bool mayEnd = options.RowCount is null && table.DrainedRows + rowsBefore >= FewestRows;
            _notes = mayEnd ? NotesStartedBy(record, rowsBefore, fits, isApart) : null;
            if (_notes is null && !fits)
                throw RaggedRow(record, rowsBefore);
        }
    }

    private Notes? NotesStartedBy(TextRecord record, int rowsBefore, bool fits, bool isApart)
    {
        bool isHeader = isApart && _kinds.IsHeader(record);
        bool isBrokenRow = layout.Head.HasNumericColumn ? _kinds.IsData(record) : !isApart && record.FilledCount > 1;
        bool isSplitSentence = isApart && !fits && RecordKinds.IsSentence(record.Cell(0));
        if (!isHeader && ((isBrokenRow && !isSplitSentence) || !_kinds.IsNote(record, isApart, fits)))
            return null;

        var notes = new Notes(record, rowsBefore) { Ragged = fits ? null : record, Last = record };
        if (isHeader && fits && (_kinds.StartsAsHeader(record) || record.Extent != layout.Head.Extent))
            notes.Header = record;
        else if (isHeader && fits)
            notes.Doubtful = record;
        return notes;
    }

    private void FollowNotes(Notes notes, TextRecord record, bool fits, bool isRepeat)
    {
        bool isHeader = fits && (isRepeat || _kinds.IsHeader(record));
        bool followsWords =
            !notes.Last.HasNumber && notes.Last.FilledCount > 1 && notes.Last.Fields.Length == record.Fields.Length;
        bool isRow = fits && !isHeader && _kinds.IsData(record);
        bool isOtherShape = !fits && followsWords && record.HasNumber && notes.Last.IsRightAbove(record);
        notes.Last = record;
        notes.Count++;
        if (isOtherShape || (isRow && notes.Header is not null))
        {
            notes.HasTable = true;
            HasEnded = true;
        }
        else if (isRow || notes.Count > MostNotes || (!fits && layout.Head.LooksLikeData(record) && !record.IsWord(0)))
        {
            if ((notes.Ragged ?? (fits ? null : record)) is { } ragged)
                throw RaggedRow(ragged, notes.RowsBefore);
            if (notes.Doubtful is not null)
                throw UnclearEnd(notes.Doubtful, notes.RowsBefore);
            _notes = null;
        }
        else if (isHeader)
        {
            notes.Header = record;
        }
        else if (!fits)
        {
            notes.Ragged ??= record;
        }
    }

    private void DropRowsFrom(int row)
    {
        while (table.RowCount > row)
            table.DropLastRow();
    }

    private bool FitsAnyway(RecordReader records)
    {
        while (!records.HasFixedWidth && table.Columns.Count < records.FieldCount)
            table.AddColumn("");

        int width = table.Columns.Count;
        int count = records.FieldCount;
        return count < width ? count >= _requiredFields || !records.HasFixedWidth : records.IsBlankFrom(width);
    }

    private ClusterException RaggedRow(TextRecord record, int rowsBefore) =>
        ClusterException.BadData(
            "RaggedRow",
            $"The row on {placeWord} {record.Line} of {table.Name} has {Wording.Count(record.Fields.Length, "field")}, "
                + $"but the table has {Wording.Count(table.Columns.Count, "column")}. "
                + "Mend or remove that row; a text that contains the delimiter needs quotes. "
                + (
                    rowsBefore >= FewestRows
                        ? "If the table ends above it, use "
                            + $"{options.Command($"-RowCount {table.DrainedRows + rowsBefore}")}; "
                            + "if it was misread, give that command its -Delimiter or -SkipRow."
                        : "If the table was misread, give Import-ClusterData its -Delimiter or -SkipRow."
                ),
            table.Name
        );

    private ClusterException UnclearEnd(TextRecord record, int rowsBefore) =>
        ClusterException.BadData(
            "UnclearTableEnd",
            $"The row on {placeWord} {record.Line} of {table.Name} has words where numbers belong, and may head "
                + "another table. "
                + $"{options.Command($"-RowCount {table.DrainedRows + rowsBefore}")} reads the rows above it, and "
                + $"{options.Command($"-SkipRow {record.Line - 1}")} "
                + "those below. If it is a damaged row, mend it.",
            table.Name
        );

    /// <summary>The records since the last row, which are the table's end unless a row follows.</summary>
    private sealed record Notes(TextRecord First, int RowsBefore)
    {
        public required TextRecord Last { get; set; }

        public int Count { get; set; }

        /// <summary>The first that has the wrong number of fields to be a row.</summary>
        public TextRecord? Ragged { get; set; }

        public TextRecord? Header { get; set; }

        /// <summary>One that is either a header or a damaged row.</summary>
        public TextRecord? Doubtful { get; set; }

        public bool HasTable { get; set; }
    }
}
