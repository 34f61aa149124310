namespace VarClust.Data.Reading;

/// <summary>The rules that decide what a column is when the user has not said.</summary>
internal static class ColumnInference
{
    private const int MostCategories = 1000;

    // Numbers that are no majority still make a numeric column when they vary and the words, such as "n.d.", do not.
    private const int MostStrayWords = 3;
    private const int MostNumericCodes = 10;

    // Numbers are codes when the words among them are varied and more than one cell in five.
    private const int MostWordsAmongNumbers = 20;
    private const int CellsPerStrayWord = 5;

    // Texts identify rows when nearly all differ, or when they are many and more than half differ.
    private const double IdentifierShare = 0.9;
    private const int ManyDistinctTexts = 50;

    // A few texts with a unit are categories: 5 mg, 10 mg.
    private const int MostCategoriesWithUnit = 10;
    private const int TextsSearchedForUnit = 20;

    private const int LongestPhrase = 40;
    private const int FewestSpacesInProse = 6;
    private const int FewestRowsOfCounter = 5;

    // The first distinct texts speak for the column.
    private const int TextsSampled = 300;

    // In CUSTOMERID no case marks the end of the word, and LIPID ends the same way.
    private static readonly string[] KeyedThings =
    [
        "account",
        "case",
        "client",
        "customer",
        "employee",
        "item",
        "member",
        "order",
        "patient",
        "person",
        "product",
        "record",
        "respondent",
        "row",
        "sample",
        "session",
        "student",
        "subject",
        "transaction",
        "user",
    ];

    /// <summary>
    /// True also for numbers with stray texts, which then fail to read instead of turning into categories.
    /// </summary>
    public static bool IsNumeric(ColumnCensus column)
    {
        if (column.Cells.IsNominal)
            return false;
        if (column.WordCount == 0)
            return true;
        if (column.NumberCount == 0 || HasMostlyDates(column))
            return false;

        if (column.NumberCount > column.WordCount)
            return !IsMixOfCodes(column);
        if (column.DistinctWordCount > MostStrayWords)
            return false;
        if (column.NumberCount == column.WordCount)
            return DistinctNumbers(column) > 1;
        return DistinctNumbers(column) > MostNumericCodes;
    }

    public static bool CouldLabelRows(ColumnCensus column, RawTable table)
    {
        if (column.Cells.HoldsObjects)
            return false;
        if (!IsNumeric(column))
            return HasDistinctNames(column);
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
            return IsNumericKey(column) ? ReadingReport.IdentifierReason : null;
        if (HasMostlyDates(column))
            return "date or time";
        if (HasUnits(column))
            return "numbers with a unit in every cell";

        int distinct = DistinctCells(column);
        bool mostDiffer = distinct > 2 && 2 * distinct > column.PresentCount;
        bool nearlyAllDiffer = distinct > 2 && distinct >= IdentifierShare * column.PresentCount;
        if (mostDiffer && IsProse(column))
            return "free text";
        if (nearlyAllDiffer || (mostDiffer && distinct > ManyDistinctTexts))
            return ReadingReport.IdentifierReason;
        if (column.NumberCount > column.WordCount && !column.Cells.IsNominal)
            return "mix of numbers and codes";
        if (distinct > MostCategories)
            return $"{distinct:N0} categories";
        return null;
    }

    /// <summary>Distinct whole numbers in every row, under a name such as CustomerId.</summary>
    public static bool IsCompleteKey(ColumnCensus column) =>
        column.NumberCount == column.RowCount && IsNumericKey(column);

    public static bool IsNamedAsKey(string name) =>
        IsKeyName(name) || name.Equals("id", StringComparison.OrdinalIgnoreCase);

    public static bool HasEmailAddresses(ColumnCensus column) =>
        MostWords(column, text =>
            text.IndexOf('@', StringComparison.Ordinal) is > 0 and var at && text.LastIndexOf('.') > at
        );

    private static bool HasDistinctNames(ColumnCensus column) =>
        DistinctCells(column) == column.RowCount
        && !column.Cells.Forms.AsSpan(0, column.RowCount).Contains(CellForm.Empty)
        && !HasMostlyDates(column)
        && !IsProse(column)
        && !HasUnits(column);

    private static bool IsNumericKey(ColumnCensus column) =>
        (IsLabelName(column.Name) || IsKeyName(column.Name))
        && column.NumberCount > 1
        && HasDistinctWholeNumbers(column);

    private static bool IsMixOfCodes(ColumnCensus column) =>
        column.DistinctWordCount > MostWordsAmongNumbers && CellsPerStrayWord * column.WordCount > column.PresentCount;

    // Import-Csv calls an unnamed first column H1, and pandas calls it "Unnamed: 0".
    private static bool IsLabelName(string name) =>
        name.Length <= "UNNAMED: 0".Length
        && name.ToUpperInvariant() is "ID" or "INDEX" or "NO" or "NO." or "#" or "#ID" or "H1" or "UNNAMED: 0";

    // CustomerId, CustomerID and customer_id, but not Paid or ACID.
    private static bool IsKeyName(string name)
    {
        if (name.Length <= 2 || !name.EndsWith("id", StringComparison.OrdinalIgnoreCase))
            return false;

        char before = name[^3];
        bool isSeparated = !char.IsLetterOrDigit(before);
        bool isCamelCase = name[^2] == 'I' && (char.IsLower(before) || name[^1] == 'd');
        return isSeparated || isCamelCase || KeyedThings.Contains(name[..^2], StringComparer.OrdinalIgnoreCase);
    }

    private static bool HasDistinctWholeNumbers(ColumnCensus column)
    {
        RawColumn cells = column.Cells;
        for (int row = 0; row < column.RowCount; row++)
        {
            if (cells.Forms[row] == CellForm.Empty)
                continue;

            bool isText = cells.Forms[row] == CellForm.Text;
            double value = isText ? column.ValueOfText(cells.TextIndex(row), '.') : cells.Values[row];
            if (!double.IsInteger(value))
                return false;
        }

        return DistinctCells(column) == column.PresentCount;
    }

    public static bool IsCounter(ColumnCensus column)
    {
        double[] values = column.Cells.Values;
        return column.RowCount >= FewestRowsOfCounter
            && values[0] is 0 or 1
            && Enumerable.Range(0, column.RowCount).All(row => values[row] == values[0] + row);
    }

    public static int DistinctCells(ColumnCensus column) =>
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

    private static bool HasUnits(ColumnCensus column)
    {
        if (column.DistinctWordCount <= MostCategoriesWithUnit)
            return false;

        IEnumerable<string?> units = column.Cells.Texts.Take(TextsSearchedForUnit).Select(CellText.UnitOf);
        string? firstUnit = units.FirstOrDefault(unit => unit is not null);
        return firstUnit is not null && MostWords(column, text => CellText.UnitOf(text) == firstUnit);
    }

    private static bool IsProse(ColumnCensus column) =>
        MostWords(column, text => text.Length > LongestPhrase && text.AsSpan().Count(' ') >= FewestSpacesInProse);

    private static bool MostWords(ColumnCensus column, Func<string, bool> test)
    {
        long balance = 0;
        for (int text = 0; text < Math.Min(TextsSampled, column.TextCounts.Length); text++)
        {
            if (column.IsWord(text))
                balance += test(column.Cells.Texts[text]) ? column.TextCounts[text] : -column.TextCounts[text];
        }

        return balance > 0;
    }
}
