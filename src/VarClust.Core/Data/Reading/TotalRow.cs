namespace VarClust.Data.Reading;

/// <summary>A spreadsheet's last row often sums the others, and as an observation it would dominate every correlation.</summary>
internal static class TotalRow
{
    /// <summary>Drops a last row that is called a total and is one; warns of one that is only called so.</summary>
    public static void Check(RawTable table, Work work)
    {
        int last = table.RowCount - 1;
        RawColumn? labels =
            last < 2
                ? null
                : table
                    .Columns.GetRange(0, Math.Min(3, table.Columns.Count))
                    .Find(column => IsCalledTotal(column, last));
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

    private static bool IsCalledTotal(RawColumn column, int last) =>
        column.Forms[last] == CellForm.Text
        && column.TextOf(last).Trim(' ', ':').ToUpperInvariant()
            is "TOTAL"
                or "TOTALS"
                or "GRAND TOTAL"
                or "SUM"
                or "SUMME"
                or "MEAN"
                or "AVERAGE"
        && !Enumerable
            .Range(0, last)
            .Any(row => column.Forms[row] == CellForm.Text && column.TextIndex(row) == column.TextIndex(last));

    private static bool SumsUp(ReadOnlySpan<double> values, double total)
    {
        (double sum, int terms) = (0, 0);
        foreach (double value in values)
            (sum, terms) = Math.Abs(value) > 0 ? (sum + value, terms + 1) : (sum, terms);
        return terms > 1 && Math.Abs(sum - total) < 1e-4 * Math.Abs(total);
    }
}
