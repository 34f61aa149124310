using VarClust.Reading.Cells;
using VarClust.Reading.Typing.Census;

namespace VarClust.Reading.Typing.Rules;

/// <summary>The rows are labelled by the first column of distinct names, or of keys under a name such as Id.</summary>
internal static class RowLabels
{
    /// <summary>The column that labels the rows, if one of these does.</summary>
    public static ColumnCensus? Among(ColumnCensus[] columns, RawTable table)
    {
        if (Array.Find(columns, column => column.Cells == table.KnownLabels?.Column) is { } known)
            return known;

        ColumnCensus? first = Array.Find(columns, column => CouldBe(column, table));
        if (first is null || !HasEmailAddresses(first))
            return first;

        // Labels end up in reports and pictures, which get passed on.
        return Array.Find(columns, column =>
            Keys.AreInEveryRow(column) || (CouldBe(column, table) && !HasEmailAddresses(column))
        ) ?? first;
    }

    public static bool CouldBe(ColumnCensus column, RawTable table)
    {
        if (column.Cells.HoldsObjects)
            return false;
        if (!Quantities.AreIn(column))
            return HasDistinctNames(column);
        if (!table.HasHeader)
            return column.Cells == table.Columns[0] && RowNumbers.Count(column);
        return (column.Cells.IsUnnamed || Keys.IsLabelName(column))
            && column.NumberCount == column.RowCount
            && Keys.AreDistinctAndWhole(column);
    }

    private static bool HasEmailAddresses(ColumnCensus column) =>
        column.MostWords(text =>
            text.IndexOf('@', StringComparison.Ordinal) is > 0 and var at && text.LastIndexOf('.') > at
        );

    private static bool HasDistinctNames(ColumnCensus column) =>
        column.DistinctCells == column.RowCount
        && !column.Cells.Forms.AsSpan(0, column.RowCount).Contains(CellForm.Empty)
        && !Dates.AreIn(column)
        && !FreeText.IsProse(column)
        && !Units.AreIn(column);
}
