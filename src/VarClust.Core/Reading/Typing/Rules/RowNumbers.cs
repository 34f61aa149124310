using System.Text.RegularExpressions;
using VarClust.Reading.Cells;
using VarClust.Reading.Typing.Census;

namespace VarClust.Reading.Typing.Rules;

/// <summary>Numbers that count the rows, or that a program wrote as their index, are no quantities.</summary>
internal static partial class RowNumbers
{
    // In a smaller table, 1, 2, 3 may well be a measurement. It takes fewer rows to label a table without a header.
    private const int FewestRows = 10;
    private const int FewestColumns = 3;
    private const int FewestRowsOfLabels = 5;

    // Stacked tables start their index again, but seldom.
    private const double RisingShare = 0.8;

    public static bool AreIn(ColumnCensus column, RawTable table) =>
        (column.RowCount >= FewestRows && table.Columns.Count >= FewestColumns && Count(column))
        || IsIndex(column, table);

    /// <summary>Whether the values are 0, 1, 2 or 1, 2, 3 and so on.</summary>
    public static bool Count(ColumnCensus column)
    {
        double[] values = column.Cells.Values;
        return column.RowCount >= FewestRowsOfLabels
            && values[0] is 0 or 1
            && Enumerable.Range(0, column.RowCount).All(row => values[row] == values[0] + row);
    }

    public static bool IsIndexName(string name) => IndexName().IsMatch(name);

    /// <summary>Whether the values mostly rise or leave few numbers out, or are too few to tell.</summary>
    public static bool CouldBe(ColumnCensus column)
    {
        double[] values = column.Cells.Values[..column.RowCount];
        return values.Length < FewestRowsOfLabels
            || MostlyRise(column)
            || RisingShare * (values.Max() - values.Min()) < values.Length;
    }

    private static bool MostlyRise(ColumnCensus column)
    {
        double[] values = column.Cells.Values;
        int steps = column.RowCount - 1;
        return Enumerable.Range(0, steps).Count(row => values[row + 1] > values[row]) >= RisingShare * steps;
    }

    // An index repeats where tables were stacked.
    private static bool IsIndex(ColumnCensus column, RawTable table)
    {
        bool isFirst = column.Cells == table.Columns[0];
        bool isNamedSo = IsIndexName(column.Name) ? isFirst || MostlyRise(column) : isFirst && column.Cells.IsUnnamed;
        return isNamedSo && table.HasHeader && column.NumberCount == column.RowCount && column.HasOnlyWholeNumbers();
    }

    // Import-Csv calls an unnamed first column H1, pandas "Unnamed: 0" or level_0, and R's readr ...1.
    [GeneratedRegex(
        @"^(?:_?index|row[._ ]?names?|h1|unnamed: 0|level_0|\.\.\.1)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex IndexName();
}
