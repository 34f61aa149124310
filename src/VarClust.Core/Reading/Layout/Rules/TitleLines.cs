using VarClust.Reading.Cells;

namespace VarClust.Reading.Layout.Rules;

/// <summary>
/// A title is a record that is sparser than the table, or a comment, and has the header or the data still to come.
/// </summary>
internal static class TitleLines
{
    // A header and a row.
    private const int FewestTableRecords = 2;

    public static int Count(TableHead head)
    {
        List<TextRecord> records = head.Records;
        int titles = 0;
        while (titles < records.Count - FewestTableRecords && IsTitle(head, records[titles], records[titles + 1]))
            titles++;
        return titles;
    }

    private static bool IsTitle(TableHead head, TextRecord record, TextRecord next)
    {
        int filled = record.FilledCount;
        if (filled == 1 && head.UsedColumns > 2)
            return record.Fields.Length == 1 || !head.LooksLikeData(record);

        if (!head.HasNumericColumn)
        {
            // One field short may be R's header, which has no cell above the row names.
            bool isTooNarrow = record.Fields.Length < head.Width - 1;
            bool blankLineFollows = next.Line > record.Line + 1;
            return isTooNarrow || (filled == 1 && head.UsedColumns > 1 && blankLineFollows);
        }

        // Otherwise only when words, not numbers, come next: then the header is still to come.
        if (!HasWordsForNumbers(head, next))
            return false;
        bool isSparse = filled < head.UsedColumns && (filled == 1 || filled < next.FilledCount);
        return isSparse || record.Fields.Length != head.Width || record.Fields[0].StartsWith('#');
    }

    private static bool HasWordsForNumbers(TableHead head, TextRecord record)
    {
        if (head.ExaminedColumns.Any(column => head.IsNumeric(column) && record.IsNumber(column)))
            return false;

        // In a record of the table's shape, a word says something only where a number is expected.
        bool anyWordCounts = record.Fields.Length != head.Width || record.FilledCount == 1;
        return Enumerable
            .Range(0, record.Fields.Length)
            .Any(column => record.IsWord(column) && (anyWordCounts || head.IsNumeric(column)));
    }
}
