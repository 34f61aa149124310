using VarClust.Reading.Cells;

namespace VarClust.Reading.Layout.Rules;

/// <summary>
/// Last rows that hold statistics of the others, such as their minimum and mean, with or without a label.
/// </summary>
internal static class SummaryRows
{
    private const int MostRows = 8;
    private const int FewestDataRows = 5;
    private const int ColumnsSearchedForLabel = 3;

    // A total is often rounded for display.
    private const double RelativeTolerance = 1e-4;

    // A last row of one of these names is worth a warning, even if it does not add up.
    private static readonly string[] SureNames =
    [
        "TOTAL",
        "TOTALS",
        "GRANDTOTAL",
        "SUM",
        "SUMME",
        "MEAN",
        "AVERAGE",
        "AVG",
        "MEDIAN",
        "MINIMUM",
        "MAXIMUM",
        "STDEV",
        "STDDEV",
    ];

    // These may also name a person or a place.
    private static readonly string[] Names = [.. SureNames, "MIN", "MAX", "SD", "STD", "COUNT", "N"];

    /// <summary>Drops such rows, or warns of rows that only look like them.</summary>
    public static void Drop(RawTable table, Work work)
    {
        int last = table.RowCount - 1;
        if (last < 2 || DropStatistics(table, work) || NameOf(table, last, SureNames) is not string name)
            return;

        // One column that adds up is enough, since a total's other cells may hold anything.
        string found = $"The last row of {table.Name}, on {table.PlaceOf(last)}, is called {Wording.Quote(name)}";
        if (table.Columns.Exists(column => SumsUp(column, last)))
        {
            table.DropLastRow();
            work.Warn($"{found} and sums the others, so it is left out.");
        }
        else
        {
            work.Warn($"{found}. It is read as data; remove it if it sums up the others.");
        }
    }

    /// <returns>Whether it dropped rows, or warned of rows that stand apart as they would.</returns>
    private static bool DropStatistics(RawTable table, Work work)
    {
        int? doubtful = null;
        for (int start = Math.Max(FewestDataRows, table.RowCount - MostRows); start < table.RowCount; start++)
        {
            int[] rows = [.. Enumerable.Range(start, table.RowCount - start)];
            bool isApart = IsApart(table, start);
            bool areMarked = Array.TrueForAll(rows, row => IsNamed(table, row) || LacksLabel(table, row, start));
            bool isTotal =
                rows.Length == 1
                && NameOf(table, start, SureNames) is not null
                && table.Columns.Exists(column => SumsUp(column, start));
            if ((!isApart && !areMarked) || isTotal)
                continue;

            // By chance a row may hold the least or the greatest values, so an unnamed one must stand apart.
            if (
                Array.TrueForAll(rows, row =>
                    Summarises(table, row, start, isApart && areMarked || IsNamed(table, row))
                )
            )
            {
                string place = table.PlaceOf(start);
                while (table.RowCount > start)
                    table.DropLastRow();
                work.Warn(
                    $"Left out of {table.Name}: {Wording.Count(rows.Length, "row")} of statistics of the others, from "
                        + $"{place}."
                );
                return true;
            }

            if (isApart && areMarked)
                doubtful ??= start;
        }

        if (doubtful is not int first)
            return false;

        string way = table.FileOptions is { } file ? $"use {file.Command($"-RowCount {first}")}" : "leave it out.";
        work.Warn(
            $"What stands apart at the end of {table.Name}, from {table.PlaceOf(first)}, is read as data. "
                + $"If it sums up the rest, {way}"
        );
        return true;
    }

    private static bool IsApart(RawTable table, int row) =>
        table.Shape is null
        && table.PlaceNumberOf(row) > table.PlaceNumberOf(row - 1) + 1
        && table.PlaceNumberOf(row - 1) - table.PlaceNumberOf(row - FewestDataRows) == FewestDataRows - 1;

    private static bool IsNamed(RawTable table, int row) => NameOf(table, row, Names) is not null;

    private static string? NameOf(RawTable table, int row, string[] names) =>
        table
            .Columns.Take(ColumnsSearchedForLabel)
            .FirstOrDefault(column =>
                column.Forms[row] == CellForm.Text
                && names.Contains(string.Concat(column.TextOf(row).Where(char.IsLetterOrDigit)).ToUpperInvariant())
                && !column.HasText(column.TextIndex(row), rowCount: row)
            )
            ?.TextOf(row);

    private static bool SumsUp(RawColumn column, int row)
    {
        // A zero is no term, and neither is the NaN of a text or a gap.
        double[] terms = [.. column.Values.Take(row).Where(value => Math.Abs(value) > 0)];
        double total = column.Values[row];
        return terms.Length > 1 && Math.Abs(terms.Sum() - total) < RelativeTolerance * Math.Abs(total);
    }

    private static bool LacksLabel(RawTable table, int row, int dataRows) =>
        table.Columns.Count > 1
        && table.Columns[0].Forms[row] == CellForm.Empty
        && !table.Columns[0].Forms.AsSpan(0, dataRows).Contains(CellForm.Empty);

    private static bool Summarises(RawTable table, int row, int dataRows, bool mayBeAnyStatistic)
    {
        bool[]? agrees = null;
        int cells = 0;
        foreach (RawColumn column in table.Columns.Where(column => !double.IsNaN(column.Values[row])))
        {
            double[] values = [.. column.Values.Take(dataRows).Where(value => !double.IsNaN(value))];
            if (values.Length < 2)
                return false;

            double shown = column.Values[row];
            int decimals = column.Forms[row] >= CellForm.Dot ? column.Forms[row] & CellForm.DecimalsMask : 0;
            double rounding = decimals > 0 ? Math.Pow(10, -decimals) / 2 : 0;
            double tolerance = rounding + (RelativeTolerance * Math.Abs(shown));
            double[] statistics = mayBeAnyStatistic ? Statistics(values) : [values.Sum(), values.Average()];
            agrees = [.. statistics.Select((value, i) => (agrees?[i] ?? true) && Math.Abs(value - shown) <= tolerance)];
            if (!agrees.Contains(true))
                return false;
            cells++;
        }

        return cells > (mayBeAnyStatistic ? 0 : 1);
    }

    private static double[] Statistics(double[] values)
    {
        Array.Sort(values);
        int count = values.Length;
        double mean = values.Average();
        double median = Descriptive.Quantile(values, 0.5);
        double squares = values.Sum(value => (value - mean) * (value - mean));
        return
        [
            values.Sum(),
            mean,
            median,
            values[0],
            values[^1],
            count,
            Math.Sqrt(squares / (count - 1)),
            Math.Sqrt(squares / count),
        ];
    }
}
