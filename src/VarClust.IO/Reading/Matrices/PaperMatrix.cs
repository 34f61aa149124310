using System.Text.RegularExpressions;
using VarClust.Reading.Cells;

namespace VarClust.IO.Reading.Matrices;

/// <summary>
/// A matrix as papers print it: numbered rows and columns, stars, dashes or reliabilities on the diagonal, means and
/// deviations beside it, and notes below.
/// </summary>
internal static partial class PaperMatrix
{
    /// <returns>Null if the table has nothing of that.</returns>
    public static TidyMatrix? Of(List<TextRecord> printed)
    {
        List<TextRecord> records = printed.ConvertAll(WithLabelInOneField);
        int top = records.FindIndex(record => record.FilledCount > 1);
        if (top < 0)
            return null;

        int[] numbered = NumberedColumns(records[top].Fields);
        bool hasHeader = numbered.Length > 0 || !records[top].Fields.Any(IsValue);
        List<TextRecord> body = records[(hasHeader ? top + 1 : top)..];
        List<TextRecord> rows = body[..(body.FindLastIndex(record => record.Fields.Skip(1).Any(IsValue)) + 1)];
        if (rows.Count < 2)
            return null;
        if (rows.TrueForAll(row => row.IsNumber(0)))
            return WithoutRowLabels(records[top], numbered, rows);

        string[] statistics = [.. rows.Select(row => row.Fields[0]).Where(label => Statistic().IsMatch(label))];
        rows.RemoveAll(row => statistics.Contains(row.Fields[0]));
        if (numbered.Length > 0)
            return Numbered(records[top].Fields, numbered, rows, statistics);

        bool isMarked = rows.Exists(row => row.Fields.Skip(1).Any(text => Bare(text) != text));
        if (rows.Count < 2 || (!isMarked && statistics.Length == 0 && body.Count == rows.Count))
            return null;

        string[] header = hasHeader ? records[top].Fields : [];
        int[] beside = Rows.Where(header.Length, column => column > 0 && Statistic().IsMatch(header[column]));
        string[] names = [.. header.Where((name, column) => name.Length > 0 && !beside.Contains(column))];
        return new([.. rows.Select(row => Tidy(row, Enumerable.Range(1, row.Fields.Length - 1).Except(beside)))])
        {
            ColumnNames = names.Length >= rows.Count && !ItemNumber().IsMatch(names[^1]) ? names[^rows.Count..] : null,
            SetAside = [.. statistics, .. Rows.Take(header, beside)],
        };
    }

    /// <summary>A value without its marks of significance; empty for a dash or a reliability in brackets.</summary>
    public static string Bare(string text)
    {
        if (NoValue().IsMatch(text))
            return "";
        string bare = Marks().Replace(text, "").Replace('–', '-').Replace('−', '-');
        return CellText.IsNumber(bare) ? bare : text;
    }

    private static bool IsValue(string text) => CellText.IsNumber(Bare(text)) || NoValue().IsMatch(text);

    private static TextRecord Tidy(TextRecord row, IEnumerable<int> columns) =>
        new(row.Line, [ItemNumber().Replace(row.Fields[0], ""), .. columns.Select(column => Bare(row.Cell(column)))]);

    private static TidyMatrix Numbered(string[] header, int[] numbered, List<TextRecord> rows, string[] statistics)
    {
        // A header that starts with its first number has no cell above the labels.
        int shift = numbered[0] == 0 ? 1 : 0;
        int count = numbered[^1] == header.Length - 1 ? rows.Count : numbered.Length;
        IEnumerable<string> beside = header.Where(
            (name, column) => column > 0 && name.Length > 0 && !numbered.Contains(column)
        );
        return new([
            .. rows.Select(row => Tidy(row, Enumerable.Range(numbered[0] + shift, Math.Max(count, numbered.Length)))),
        ])
        {
            SetAside = [.. statistics, .. beside],
        };
    }

    // pandas writes 0, 1, 2 above a matrix whose rows have no labels.
    private static TidyMatrix? WithoutRowLabels(TextRecord header, int[] numbered, List<TextRecord> rows)
    {
        if (numbered.Length != rows.Count)
            return null;
        bool countsItsRows = numbered[0] > 0 || rows[0].Fields.Length > rows.Count;
        return new([
            .. rows.Select(
                (row, i) =>
                    new TextRecord(
                        row.Line,
                        [header.Fields[numbered[i]], .. row.Fields.Skip(countsItsRows ? 1 : 0).Select(Bare)]
                    )
            ),
        ]);
    }

    /// <summary>
    /// The fields that count up from 0 or 1, as in 1, 2, 3 or (1), (2), (3); none unless all numbers do.
    /// </summary>
    private static int[] NumberedColumns(string[] header)
    {
        string[] bare = Array.ConvertAll(header, name => name.Trim('(', ')', '.', '[', ']'));
        int[] columns = Rows.Where(bare.Length, column => CellText.IsNumber(bare[column]));
        int start = columns.Length > 0 && bare[columns[0]] == "0" ? 0 : 1;
        bool countUp = columns
            .Index()
            .All(column => column.Item == columns[0] + column.Index && bare[column.Item] == $"{start + column.Index}");
        return countUp && columns.Length > 1 ? columns : [];
    }

    // Spaces, or a column of its own, part a row's number from its name, and spaces part the name's words.
    private static TextRecord WithLabelInOneField(TextRecord record)
    {
        string[] fields = record.Fields;
        int start =
            fields.Length > 1
            && ItemNumber().IsMatch(fields[0] + " " + fields[1])
            && !ItemNumber().IsMatch(fields[0])
            && !IsValue(fields[1])
                ? 1
                : 0;
        int end = Array.FindIndex(fields, start, text => text.Length == 0 || IsValue(text));
        bool isHeader = NumberedColumns(fields).Length > 0;
        return end > 1 && !isHeader && fields.Any(IsValue)
            ? record with
            {
                Fields = [string.Join(' ', fields[..end]), .. fields[end..]],
            }
            : record;
    }

    [GeneratedRegex(@"^(?:[-‐-―−]+|[(\[]0?[.,]\d+[)\]])$")]
    private static partial Regex NoValue();

    [GeneratedRegex(@"\s*[*∗⁎†‡+]+$|(?<=\d)\s?(?:ns|n\.s\.|[a-c])$")]
    private static partial Regex Marks();

    [GeneratedRegex(@"^\(?\d+(?:[.)]\s*|\s+)(?=\p{L})")]
    private static partial Regex ItemNumber();

    [GeneratedRegex(
        @"^(?:M|Means?|SD|S\.D\.|Std\.? ?Dev\w*\.?|Standard deviations?|α|Alpha|Range)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Statistic();
}
