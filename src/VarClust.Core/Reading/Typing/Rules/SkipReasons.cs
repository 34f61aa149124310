using VarClust.Reading.Cells;
using VarClust.Reading.Typing.Census;

namespace VarClust.Reading.Typing.Rules;

/// <summary>
/// The rules by which a column that was given no type is left out, in the order in which they are tried.
/// </summary>
internal static class SkipReasons
{
    // Each takes a coded column.
    private const int MostCategories = 1000;

    /// <summary>Why the cells make no variable, or null if they do.</summary>
    public static string? Of(ColumnCensus column)
    {
        if (column.Cells.HoldsObjects)
            return "objects";
        if (Quantities.AreIn(column))
            return Keys.AreIn(column) ? SkippedColumn.Identifier : null;
        if (Dates.AreIn(column))
            return SkippedColumn.Time;
        if (Units.AreIn(column))
            return "numbers with a unit in every cell";
        if (FreeText.IsIn(column))
            return "free text";
        if (Identifiers.AreIn(column))
            return SkippedColumn.Identifier;
        if (column.NumberCount > column.WordCount && !column.Cells.IsNominal)
            return "mix of numbers and codes";
        return column.DistinctCells is > MostCategories and int distinct ? $"{distinct:N0} categories" : null;
    }

    /// <summary>Why numbers are no quantities. Naming their column in -Property overrules these.</summary>
    public static string? OfNumbers(ColumnCensus column, RawTable table)
    {
        if (column.WordCount > 0 || column.NumberCount == 0)
            return null;
        if (Dates.AreNumbersIn(column))
            return "date as a number";
        if (RowNumbers.AreIn(column, table))
            return "row number";
        return NumericCodes.AreTooMany(column) ? "codes" : null;
    }
}
