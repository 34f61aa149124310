using VarClust.Reading.Cells;

namespace VarClust.Reading.Layout.Rules;

/// <summary>Tells further header rows (groups, units, questions, codes) from data.</summary>
internal static class HeaderRows
{
    private const int MostRows = 30;
    private const int FewestDataRecords = 2;
    private const int LargestCode = 99;
    private const int LongestPeriod = 8;

    // What stands in for a measurement, and so is data.
    private static readonly string[] Marks =
    [
        "ND",
        "NR",
        "BDL",
        "LOD",
        "LOQ",
        "MISSING",
        "UNKNOWN",
        "ERR",
        "ERROR",
        "INF",
    ];

    /// <summary>The index of the first record of data below the header at <paramref name="first"/>.</summary>
    public static int End(TableHead head, int first)
    {
        int end = first + 1;
        int limit = Math.Min(first + MostRows, head.Records.Count - FewestDataRecords);
        while (
            end < limit
            && (IsLowerHalf(head, end) || IsDescription(head, end) || IsCodes(head, end) || AxisRow.IsAt(head, end))
        )
            end++;
        return end;
    }

    /// <summary>
    /// Whether the record above this header, though sparse like a title, names groups of its columns.
    /// </summary>
    public static bool HasGroupsAbove(TableHead head, int index)
    {
        if (index == 0)
            return false;

        TextRecord upper = head.Records[index - 1];
        TextRecord lower = head.Records[index];
        if (upper.Fields.Length != lower.Fields.Length || upper.Extent < 2 || upper.Cell(0).StartsWith('#'))
            return false;
        bool namesCorner = lower.Cell(0).Length == 0 && upper.IsWord(0) && !upper.Cell(0).EndsWith(':');
        bool namesRepeat = HeaderNames.DistinctCount(lower.Fields) < lower.FilledCount && upper.FilledCount > 1;
        return upper.IsRightAbove(lower)
            && (namesCorner || namesRepeat)
            && HeaderNames.DistinctCount(HeaderNames.Join([upper, lower], true))
                > HeaderNames.DistinctCount(lower.Fields);
    }

    /// <summary>Whether the record tells apart columns that the one above leaves nameless or names alike.</summary>
    public static bool IsLowerHalf(TableHead head, int index)
    {
        TextRecord upper = head.Records[index - 1];
        TextRecord lower = head.Records[index];
        int[] unnamed =
        [
            .. Enumerable
                .Range(1, Math.Max(head.Extent - 1, 0))
                .Where(column => upper.Cell(column).Length == 0 || upper.Cell(column) == upper.Cell(column - 1)),
        ];
        if (unnamed.Length == 0 || lower.Fields.Length != upper.Fields.Length)
            return false;
        if (unnamed.Any(column => lower.Cell(column).Length == 0))
            return false;

        bool lacksLabel =
            (lower.Cell(0).Length == 0 || lower.Cell(0) == upper.Cell(0))
            && head.Below(index).TrueForAll(record => record.Cell(0) != lower.Cell(0));
        double[] numbers = head.NumbersOf(lower);
        return numbers.Length == 0
            ? lacksLabel || IsDescription(head, index)
            : lacksLabel && HeaderGuess.AreYears(numbers);
    }

    /// <summary>
    /// Whether a text of the record is a mark for a value, or is like those of the rows in its column.
    /// </summary>
    public static bool SharesTextsWith(TableHead head, TextRecord record, List<TextRecord> rows) =>
        head
            .ExaminedColumns.Where(record.IsWord)
            .Any(column =>
            {
                string text = record.Cell(column);
                if (head.IsNumeric(column))
                    return IsMark(text) || rows.Exists(row => row.Cell(column) == text && row.HasNumber);
                string pattern = PatternOf(text);
                return CellText.IsDateOrTime(text)
                    || rows.Exists(row => row.HasNumber && PatternOf(row.Cell(column)) == pattern);
            });

    /// <summary>Whether the record has a word where all the rows below it end with dates.</summary>
    public static bool HasWordForDate(TableHead head, int index)
    {
        TextRecord record = head.Records[index];
        List<TextRecord> rows = [.. head.Below(index).TakeLast(FewestDataRecords)];
        return rows.Count == FewestDataRecords
            && record.IsWord(0)
            && !record.Cell(0).Any(char.IsDigit)
            && rows.TrueForAll(row => IsDateOrPeriod(row.Cell(0)));
    }

    // Units, questions or annotations: words where the data has numbers or dates.
    private static bool IsDescription(TableHead head, int index)
    {
        TextRecord record = head.Records[index];
        if (record.Fields.Length != head.Width || head.NumericColumns.Any(record.IsNumber))
            return false;
        if (HasWordForDate(head, index) && (head.HasNumericColumn || record.FilledCount >= head.UsedColumns))
            return true;

        int words = head.NumericColumns.Count(record.IsWord);
        bool isLoneUnit = words == 1 && record.FilledCount == 1 && head.UsedColumns > 1 && record.Cell(0).Length == 0;
        bool isBracketed = words == 1 && head.NumericColumns.Any(column => record.Cell(column) is ['(' or '[', ..]);
        return (words > 1 || isLoneUnit || isBracketed) && !SharesTextsWith(head, record, head.Below(index));
    }

    // Small whole numbers under a caption, where the data has dates or other labels.
    private static bool IsCodes(TableHead head, int index)
    {
        TextRecord record = head.Records[index];
        if (record.Fields.Length != head.Width || !AreCodes(head.NumbersOf(record)))
            return false;

        TextRecord last = head.Records[^1];
        if (record.IsWord(0) && record.Cell(0).EndsWith(':'))
            return head.Below(index).Count(row => row.Cell(0).EndsWith(':')) < FewestDataRecords
                && !last.Cell(0).EndsWith(':');
        return HasWordForDate(head, index)
            && !AreCodes(head.NumbersOf(last with { Fields = ["", .. last.Fields[1..]] }));
    }

    // 1990, 199001 and 1990Q1 count too.
    private static bool IsDateOrPeriod(string text) =>
        CellText.IsDateOrTime(text)
        || (
            text
                is ['1', '9', >= '0' and <= '9', >= '0' and <= '9', ..]
                    or ['2', '0', >= '0' and <= '9', >= '0' and <= '9', ..]
            && text.Length <= LongestPeriod
            && !text.Contains('.', StringComparison.Ordinal)
        );

    private static bool AreCodes(double[] numbers) =>
        numbers.Length > 0
        && Array.TrueForAll(numbers, number => double.IsInteger(number) && Math.Abs(number) <= LargestCode);

    private static bool IsMark(string text) =>
        text is ['<' or '>', ..] or ['#', _, ..]
        || (
            char.IsDigit(text[0])
            && !text.Contains('/', StringComparison.Ordinal)
            && !text.Contains(' ', StringComparison.Ordinal)
        )
        || Marks.Contains(string.Concat(text.Where(char.IsLetter)).ToUpperInvariant());

    // S1 and S23 are alike.
    private static string PatternOf(string text) =>
        string.Concat(text.Where(character => !char.IsDigit(character))) + (text.Any(char.IsDigit) ? "0" : "");
}
