using VarClust.Reading.Cells;
using VarClust.Reading.Layout.Rules;

namespace VarClust.Reading.Layout;

/// <summary>What a record within or below a table is, judged by the table's first rows.</summary>
internal sealed class RecordKinds(TableLayout layout)
{
    private const int FewestWordsOfSentence = 4;
    private const int RowsCompared = 20;

    private readonly TableHead _head = layout.Head;

    private List<TextRecord> FirstRows =>
        field ??= [.. _head.Records.Skip(layout.Above.Count).Where(IsData).Take(RowsCompared)];

    public bool IsData(TextRecord record)
    {
        if (record.IsOneTextRepeated && (_head.HasNumericColumn || IsSentence(record.Texts.First())))
            return false;
        bool isKey = record.Cell(0).EndsWith(':') || record.Cell(0).Contains(": ", StringComparison.Ordinal);
        if (isKey && record.FilledCount <= 2 && _head.UsedColumns > 2)
            return false;
        if (!_head.HasNumericColumn)
            return record.FilledCount > 1 || _head.UsedColumns == 1;
        int numbers = _head.NumericColumns.Count(record.IsNumber);
        return numbers > 0 && numbers >= _head.NumericColumns.Count(record.IsWord);
    }

    /// <summary>Whether the record is one of the titles or header rows again.</summary>
    public bool IsRepeat(TextRecord record) =>
        (_head.HasNumericColumn || record.FilledCount > 1)
        && layout.Above.Exists(above => above.Texts.SequenceEqual(record.Texts));

    /// <summary>Whether the record could head another table.</summary>
    public bool IsHeader(TextRecord record)
    {
        if (record.FilledCount < 2 || HeaderNames.DistinctCount(record.Fields) < record.FilledCount)
            return false;
        double[] numbers = _head.NumbersOf(record);
        if (numbers.Length > 0)
            return StartsAsHeader(record) && numbers.Length > 1 && HeaderGuess.AreYears(numbers);
        return _head.NumericColumns.Any(record.IsWord) && !HeaderRows.SharesTextsWith(_head, record, FirstRows);
    }

    public bool StartsAsHeader(TextRecord record) =>
        layout.HeaderRecords.Exists(header => header.Cell(0) == record.Cell(0));

    /// <summary>Whether the record is prose, and not a row with a label and nothing else.</summary>
    public bool IsNote(TextRecord record, bool isApart, bool fits)
    {
        int column = Array.FindIndex(record.Fields, cell => cell.Length > 0);
        string text = record.Cell(column);
        bool isFirstColumn = FirstRows.TrueForAll(row => row.Fields.Take(column).All(cell => cell.Length == 0));
        if (!isFirstColumn || !record.IsWord(column) || CellText.IsDateOrTime(text))
            return false;
        if (_head.UsedColumns == 1 && (!isApart || !_head.HasNumericColumn))
            return false;

        List<string> labels = FirstRows.ConvertAll(row => row.Cell(column));
        if (labels.Contains(text))
            return false;

        bool isMarked = !char.IsLetterOrDigit(text[0]) && !labels.Exists(label => label.StartsWith(text[0]));
        bool hasColon =
            text.Contains(':', StringComparison.Ordinal)
            && !labels.Exists(label => label.Contains(':', StringComparison.Ordinal));
        bool isAlone = record.FilledCount == 1 || record.IsOneTextRepeated;
        if (fits && !isAlone)
        {
            // Prose that the delimiter has split, or a key and its value.
            bool isSplit = (isMarked || isApart) && _head.NumericColumns.Any(record.IsWord);
            return (hasColon || isSplit) && !IsData(record) && !HeaderRows.SharesTextsWith(_head, record, FirstRows);
        }

        if (isMarked || hasColon)
            return true;
        if (isApart)
            return !fits
                || _head.IsNumeric(column)
                || text.Contains(' ', StringComparison.Ordinal)
                || _head.UsedColumns > 2;
        return IsSentence(text) && labels.TrueForAll(label => label.Length < text.Length && !IsSentence(label));
    }

    public static bool IsSentence(string text) => text.AsSpan().Count(' ') + 1 >= FewestWordsOfSentence;
}
