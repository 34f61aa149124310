namespace VarClust.Data.Reading;

/// <summary>
/// Last rows that hold statistics of the others, such as their minimum and mean, with or without a label.
/// </summary>
internal static class SummaryRows
{
    private const int MostRows = 8;
    private const int FewestDataRows = 5;
    private const int ColumnsSearchedForLabel = 3;
    private const double RelativeTolerance = 1e-4;

    private static readonly string[] Names =
    [
        "TOTAL",
        "TOTALS",
        "SUM",
        "MEAN",
        "AVERAGE",
        "AVG",
        "MEDIAN",
        "MIN",
        "MINIMUM",
        "MAX",
        "MAXIMUM",
        "SD",
        "STD",
        "STDEV",
        "STDDEV",
        "COUNT",
        "N",
    ];

    /// <summary>
    /// Drops such rows, or warns of rows that only stand as they would. One labelled row is left alone.
    /// </summary>
    /// <returns>Whether it did either.</returns>
    public static bool Check(RawTable table, Work work)
    {
        int? doubtful = null;
        for (int start = Math.Max(FewestDataRows, table.RowCount - MostRows); start < table.RowCount; start++)
        {
            int[] rows = [.. Enumerable.Range(start, table.RowCount - start)];
            bool isApart = IsApart(table, start);
            bool areMarked = Array.TrueForAll(rows, row => IsNamed(table, row) || LacksLabel(table, row, start));
            if ((!isApart && !areMarked) || (rows.Length == 1 && IsNamed(table, start) && IsTotal(table, start)))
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
        work.Warn(
            $"What stands apart at the end of {table.Name}, from {table.PlaceOf(first)}, is read as data. "
                + $"If it sums up the rest, use Import-ClusterData -RowCount {first}."
        );
        return true;
    }

    private static bool IsApart(RawTable table, int row) =>
        table.Shape is null
        && table.PlaceNumberOf(row) > table.PlaceNumberOf(row - 1) + 1
        && table.PlaceNumberOf(row - 1) - table.PlaceNumberOf(row - FewestDataRows) == FewestDataRows - 1;

    private static bool IsNamed(RawTable table, int row) =>
        table
            .Columns.Take(ColumnsSearchedForLabel)
            .Any(column =>
                column.Forms[row] == CellForm.Text
                && Names.Contains(string.Concat(column.TextOf(row).Where(char.IsLetterOrDigit)).ToUpperInvariant())
                && !column.HasText(column.TextIndex(row), rowCount: row)
            );

    private static bool IsTotal(RawTable table, int row) =>
        table.Columns.Take(ColumnsSearchedForLabel).Any(column => TotalRow.IsCalledTotal(column, row));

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
        double median = (values[(count - 1) / 2] + values[count / 2]) / 2;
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
