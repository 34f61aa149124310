using System.Text.RegularExpressions;

namespace VarClust.Data.Reading;

/// <summary>Recognises columns of numbers that are not quantities: dates, row numbers and codes.</summary>
internal static partial class NumericCodes
{
    // In a smaller table, 1, 2, 3 may well be a measurement.
    private const int FewestRowsOfCounter = 10;
    private const int FewestColumnsWithCounter = 3;

    private const int MostCodeCategories = 50;
    private const int EarliestYear = 1800;
    private const int LatestYear = 2199;

    /// <summary>Why the numbers are left out, or null if they are quantities or categories.</summary>
    public static string? ReasonToSkip(ColumnCensus column, RawTable table)
    {
        if (column.WordCount > 0 || column.NumberCount == 0)
            return null;
        if (IsDate(column))
            return "date as a number";
        if (
            column.RowCount >= FewestRowsOfCounter
            && table.Columns.Count >= FewestColumnsWithCounter
            && ColumnInference.IsCounter(column)
        )
            return "row number";
        return AreCodes(column) && !AreFew(column) ? "codes" : null;
    }

    public static bool AreCategories(ColumnCensus column) => AreCodes(column) && AreFew(column);

    private static bool AreFew(ColumnCensus column)
    {
        int distinct = ColumnInference.DistinctCells(column);
        return distinct <= 2 || (distinct <= MostCodeCategories && distinct < column.PresentCount);
    }

    /// <summary>Digits of one length, some with a leading zero; or digits under a postal code's name.</summary>
    private static bool AreCodes(ColumnCensus column)
    {
        if (column.WordCount > 0 || column.NumberCount == 0)
            return false;

        bool isPostal = PostalName().IsMatch(column.Name);
        if (!isPostal && !column.Cells.Texts.Exists(text => text.AsSpan().Trim() is ['0', >= '0' and <= '9', ..]))
            return false;

        int? width = null;
        foreach (int row in PresentRows(column))
        {
            ReadOnlySpan<char> code = column.Cells.TextOf(row).AsSpan().Trim();
            width ??= code.Length;
            if (code.ContainsAnyExceptInRange('0', '9') || (code.Length != width && !isPostal))
                return false;
        }

        return true;
    }

    private static bool IsDate(ColumnCensus column) =>
        PresentRows(column).All(row => IsMonthOrDay(column.Cells.Values[row])) && DateName().IsMatch(column.Name);

    private static bool IsMonthOrDay(double value) =>
        double.IsInteger(value)
        && (IsMonth(value) || (value % 100 is >= 1 and <= 31 && IsMonth(Math.Floor(value / 100))));

    private static bool IsMonth(double yyyymm) =>
        Math.Floor(yyyymm / 100) is >= EarliestYear and <= LatestYear && yyyymm % 100 is >= 1 and <= 12;

    private static IEnumerable<int> PresentRows(ColumnCensus column) =>
        Enumerable.Range(0, column.RowCount).Where(row => IsPresent(column, row));

    private static bool IsPresent(ColumnCensus column, int row) =>
        column.Cells.Forms[row] switch
        {
            CellForm.Empty => false,
            CellForm.Text => column.TextCounts[column.Cells.TextIndex(row)] > 0,
            _ => !column.Missing.Matches(column.Cells.Values[row]),
        };

    [GeneratedRegex(
        "dat[eu]|day|month|period|time|year|yyyy|fecha|monat|mois|^(?:ym|ymd|mon|mes|dob|data)$|dt$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex DateName();

    [GeneratedRegex(
        "^(?:zip|plz|(?:zip|post|postal)[ _.]?code)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PostalName();
}
