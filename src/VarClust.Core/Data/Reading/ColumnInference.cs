namespace VarClust.Data.Reading;

/// <summary>The rules that decide what a column is when the user has not said.</summary>
internal static class ColumnInference
{
    private const int MostCategories = 1000;

    /// <summary>True also for numbers with stray texts, which then fail to read instead of turning into categories.</summary>
    public static bool IsNumeric(ColumnCensus column)
    {
        if (column.WordCount == 0)
            return true;
        if (column.NumberCount == 0 || HasMostlyDates(column))
            return false;

        bool fewKindsOfText = column.DistinctWordCount <= 3;
        return column.NumberCount > column.WordCount
            ? !IsMixOfCodes(column)
            : fewKindsOfText
                && (
                    column.NumberCount == column.WordCount ? DistinctNumbers(column) > 1 : DistinctNumbers(column) > 10
                );
    }

    public static bool CouldLabelRows(ColumnCensus column, RawTable table)
    {
        if (column.Cells.HoldsObjects)
            return false;
        if (!IsNumeric(column))
            return DistinctCells(column) == column.RowCount
                && !column.Cells.Forms.AsSpan(0, column.RowCount).Contains(CellForm.Empty)
                && !HasMostlyDates(column)
                && !IsProse(column)
                && !HasUnits(column);
        if (!table.HasHeader)
            return column.Cells == table.Columns[0] && IsCounter(column);
        return (column.Cells.IsUnnamed || IsLabelName(column.Name))
            && column.NumberCount == column.RowCount
            && HasDistinctWholeNumbers(column);
    }

    /// <summary>Why the column is not a variable, or null if it is one.</summary>
    public static string? ReasonToSkip(ColumnCensus column)
    {
        if (column.Cells.HoldsObjects)
            return "objects";
        if (IsNumeric(column))
            return
                (IsLabelName(column.Name) || IsKeyName(column.Name))
                && column.NumberCount > 1
                && HasDistinctWholeNumbers(column)
                ? "identifier"
                : null;
        if (HasMostlyDates(column))
            return "date or time";

        if (HasUnits(column))
            return "numbers with a unit in every cell";

        int distinct = DistinctCells(column),
            present = column.PresentCount;
        if (distinct > 2 && 2 * distinct > present && IsProse(column))
            return "free text";
        if ((distinct > 2 && distinct >= 0.9 * present) || (distinct > 50 && 2 * distinct > present))
            return "identifier";
        return column.NumberCount > column.WordCount ? "mix of numbers and codes"
            : distinct > MostCategories ? $"{distinct:N0} categories"
            : null;
    }

    private static bool IsMixOfCodes(ColumnCensus column) =>
        column.DistinctWordCount > 20 && 5 * column.WordCount > column.PresentCount;

    // Import-Csv calls an unnamed first column H1, and pandas calls it "Unnamed: 0".
    private static bool IsLabelName(string name) =>
        name.Length <= 10
        && name.ToUpperInvariant() is "ID" or "INDEX" or "NO" or "NO." or "#" or "#ID" or "H1" or "UNNAMED: 0";

    // CustomerId, CustomerID and customer_id, but not Paid or ACID.
    private static bool IsKeyName(string name) =>
        name.Length > 2
        && name.EndsWith("id", StringComparison.OrdinalIgnoreCase)
        && (!char.IsLetterOrDigit(name[^3]) || (name[^2] == 'I' && (char.IsLower(name[^3]) || name[^1] == 'd')));

    private static bool HasDistinctWholeNumbers(ColumnCensus column)
    {
        RawColumn cells = column.Cells;
        for (int row = 0; row < column.RowCount; row++)
        {
            bool isText = cells.Forms[row] == CellForm.Text;
            if (
                cells.Forms[row] != CellForm.Empty
                && !double.IsInteger(isText ? column.ValueOfText(cells.TextIndex(row), '.') : cells.Values[row])
            )
                return false;
        }

        return DistinctCells(column) == column.PresentCount;
    }

    private static bool IsCounter(ColumnCensus column)
    {
        double[] values = column.Cells.Values;
        return column.RowCount > 4
            && values[0] is 0 or 1
            && Enumerable.Range(0, column.RowCount).All(row => values[row] == values[0] + row);
    }

    private static int DistinctCells(ColumnCensus column) =>
        column.DistinctTexts + (column.NumberCount == 0 ? 0 : DistinctNumbers(column));

    private static int DistinctNumbers(ColumnCensus column)
    {
        var seen = new HashSet<double>();
        foreach (double value in column.Cells.Values.AsSpan(0, column.RowCount))
        {
            if (!double.IsNaN(value))
                seen.Add(value);
        }

        return seen.Count;
    }

    private static bool HasMostlyDates(ColumnCensus column) =>
        column.WordCount >= column.NumberCount && MostWords(column, CellText.IsDateOrTime);

    // A few such texts are categories: 5 mg, 10 mg.
    private static bool HasUnits(ColumnCensus column) =>
        column.DistinctWordCount > 10
        && column.Cells.Texts.Select(CellText.UnitOf).Take(20).FirstOrDefault(unit => unit is not null) is string unit
        && MostWords(column, text => CellText.UnitOf(text) == unit);

    private static bool IsProse(ColumnCensus column) =>
        MostWords(column, text => text.Length > 40 && text.AsSpan().Count(' ') >= 6);

    // The first few hundred distinct words speak for the column.
    private static bool MostWords(ColumnCensus column, Func<string, bool> test)
    {
        long balance = 0;
        for (int text = 0; text < Math.Min(300, column.TextCounts.Length); text++)
        {
            if (column.IsWord(text))
                balance += test(column.Cells.Texts[text]) ? column.TextCounts[text] : -column.TextCounts[text];
        }

        return balance > 0;
    }
}
