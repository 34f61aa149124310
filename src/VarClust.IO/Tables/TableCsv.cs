using System.Text;
using CsvHelper;
using VarClust.Reading.Cells;

namespace VarClust.IO.Tables;

/// <summary>Writes the user's table row by row, in its source's delimiter and decimal mark.</summary>
internal static class TableCsv
{
    private const string FormulaStarts = "=+-@";

    public static void Write(Stream stream, UserTable table, bool usesTabs, Work work)
    {
        char mark = table.DecimalMark(work);
        var numbers = new NumberFormatInfo { NumberDecimalSeparator = mark.ToString() };
        var options = new CsvWriterOptions { Separator = usesTabs ? '\t' : DelimiterOf(table, mark) };

        // Without the mark Excel reads UTF-8 as the local code page. Other programs are better off without it.
        if (!table.IsAscii)
            stream.Write(Encoding.UTF8.Preamble);

        using var csv = CsvWriter.Create(stream, options, leaveOpen: true);
        int formulas = 0;
        WriteRow([.. table.Header]);
        table.Read(work, WriteRow);
        if (formulas > 0)
            work.Warn(
                $"Put an apostrophe before {Wording.Count(formulas, "cell")} that a spreadsheet would run as a "
                    + "formula. Get-ClusterTable gives every cell unchanged."
            );

        void WriteRow(object?[] cells)
        {
            foreach (object? cell in cells)
            {
                string text = TextOf(cell, numbers);
                bool isFormula = cell is not TimeSpan && IsFormula(text);
                formulas += isFormula ? 1 : 0;
                csv.WriteField(isFormula ? "'" + text : text);
            }

            csv.EndRecord();
        }
    }

    // A spreadsheet does not split a .csv file at tabs.
    private static char DelimiterOf(UserTable table, char decimalMark)
    {
        if (table.Original?.Delimiter is char own and not '\t')
            return own;
        return decimalMark == ',' ? ';' : ',';
    }

    private static string TextOf(object? cell, NumberFormatInfo numbers) =>
        cell switch
        {
            string text => text,
            double or float or decimal or Half => ((IFormattable)cell).ToString(null, numbers),
            DateTime { TimeOfDay.Ticks: 0 } day => Invariant(day, "yyyy-MM-dd"),
            DateTime moment => Invariant(moment, "yyyy-MM-dd HH:mm:ss.FFFFFFF"),
            DateTimeOffset or DateOnly or TimeOnly => Invariant((IFormattable)cell, "O"),
            System.Collections.IEnumerable list => string.Join(
                ' ',
                list.Cast<object?>().Select(item => Convert.ToString(item, CultureInfo.InvariantCulture))
            ),
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };

    private static string Invariant(IFormattable value, string format) =>
        value.ToString(format, CultureInfo.InvariantCulture);

    // A signed number is no formula, and nor are signs alone, which often mark a gap or a grade.
    private static bool IsFormula(string text)
    {
        ReadOnlySpan<char> trimmed = text.AsSpan().Trim();
        return trimmed.ContainsAnyExcept('+', '-')
            && FormulaStarts.Contains(trimmed[0], StringComparison.Ordinal)
            && !CellText.IsNumber(text);
    }
}
