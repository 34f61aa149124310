using VarClust.Reading.Cells;

namespace VarClust.Reading.Layout.Rules;

/// <summary>Lines such as "Updated,2024-03-01" above the header, which describe the table.</summary>
internal static class KeyValueLines
{
    private const int KeyAndValue = 2;

    // A header and two rows.
    private const int FewestTableRecords = 3;

    /// <returns>The index of the header below such lines, or <paramref name="first"/> if there are none.</returns>
    public static int End(TableHead head, int first)
    {
        List<TextRecord> records = head.Records;
        for (int index = first + 1; index <= records.Count - FewestTableRecords; index++)
        {
            TextRecord above = records[index - 1];
            TextRecord record = records[index];
            bool isApart = !above.IsRightAbove(record) && record.IsRightAbove(records[index + 1]);
            bool isNarrow = IsNarrow(head, above);
            if (above.Extent > KeyAndValue && above.Extent >= head.Extent && !isNarrow)
                break;

            // In a table of two columns, a header and rows look like keys and values; numbers as keys give it away.
            if (!isNarrow && !above.IsWord(0))
                break;

            bool isPadded = above.Fields.Length == head.Width;
            bool mayNameGroup = isPadded && !isApart && record.Cell(0).Length == 0 && !above.Cell(0).EndsWith(':');
            if ((isNarrow || isApart) && !mayNameGroup && IsHeader(head, index, isApart || !isPadded))
                return index;
        }

        return first;
    }

    private static bool IsNarrow(TableHead head, TextRecord record) =>
        record.Fields.Length < head.Extent - 1 || (record.Extent <= KeyAndValue && head.Extent > KeyAndValue);

    private static bool IsHeader(TableHead head, int index, bool isSetOff)
    {
        TextRecord record = head.Records[index];
        if (IsNarrow(head, record) || record.Extent < head.Extent - 1 || record.FilledCount < KeyAndValue)
            return false;
        if (!head.HasNumericColumn)
            return isSetOff && head.Extent > KeyAndValue && !HeaderGuess.RecursBelow(head, index);
        if (head.LooksLikeData(record))
            return HeaderGuess.IsRunOfNumbers(head, index);
        return head.NumericColumns.Count(record.IsWord) > head.NumericColumns.Count(record.IsNumber);
    }
}
