namespace VarClust.Data.Reading;

/// <summary>
/// A spreadsheet's last row often sums the others, and as an observation it would dominate every correlation.
/// </summary>
internal static class TotalRow
{
    private const int ColumnsSearchedForLabel = 3;

    // A total is often rounded for display.
    private const double RelativeTolerance = 1e-4;

    private static readonly string[] Names = ["TOTAL", "TOTALS", "GRAND TOTAL", "SUM", "SUMME", "MEAN", "AVERAGE"];

    /// <summary>Drops a last row that is called a total and is one; warns of one that is only called so.</summary>
    public static void Check(RawTable table, Work work)
    {
        int last = table.RowCount - 1;
        if (last < 2 || table.HasStatedEnd || SummaryRows.Check(table, work))
            return;

        RawColumn? labels = table
            .Columns.Take(ColumnsSearchedForLabel)
            .FirstOrDefault(column => IsCalledTotal(column, last));
        if (labels is null)
            return;

        string found =
            $"The last row of {table.Name}, on {table.PlaceOf(last)}, is called {Wording.Quote(labels.TextOf(last))}";
        if (table.Columns.Exists(column => SumsUp(column.Values.AsSpan(0, last), column.Values[last])))
        {
            table.DropLastRow();
            work.Warn($"{found} and sums the others, so it is left out.");
        }
        else
        {
            work.Warn($"{found}. It is read as data; remove it if it sums up the others.");
        }
    }

    public static bool IsCalledTotal(RawColumn column, int last) =>
        column.Forms[last] == CellForm.Text
        && Array.IndexOf(Names, column.TextOf(last).Trim(' ', ':').ToUpperInvariant()) >= 0
        && !column.HasText(column.TextIndex(last), rowCount: last);

    private static bool SumsUp(ReadOnlySpan<double> values, double total)
    {
        double sum = 0;
        int terms = 0;
        foreach (double value in values)
        {
            // False for a zero, and for the NaN of a text or a gap.
            if (Math.Abs(value) > 0)
            {
                sum += value;
                terms++;
            }
        }

        return terms > 1 && Math.Abs(sum - total) < RelativeTolerance * Math.Abs(total);
    }
}
