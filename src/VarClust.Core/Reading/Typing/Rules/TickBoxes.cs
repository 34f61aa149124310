using VarClust.Reading.Cells;
using VarClust.Reading.Typing.Census;

namespace VarClust.Reading.Typing.Rules;

/// <summary>Columns with one value or a blank, as forms export their tick boxes. The blank is an answer.</summary>
internal static class TickBoxes
{
    // With fewer blanks, and no box beside it, a column is more likely a constant with gaps.
    private const double LeastBlankShare = 0.1;
    private const int FewestBlanks = 2;

    /// <summary>Whether each cell is either blank or one and the same value, and both occur.</summary>
    public static bool HasOneValueOrBlank(ColumnCensus column)
    {
        if (column.PresentCount == 0 || column.PresentCount == column.RowCount || column.Cells.HoldsObjects)
            return false;

        RawColumn cells = column.Cells;
        if (column.PresentCount + cells.Forms.AsSpan(0, column.RowCount).Count(CellForm.Empty) < column.RowCount)
            return false;
        if (cells.Texts.Count > 0)
            return column.DistinctTexts == 1 && column.TextCounts.Sum() == column.PresentCount;

        double first = cells.Values[FirstTicked(column)];
        return !column.Missing.Matches(first)
            && cells.Values.AsSpan(0, column.RowCount).Count(first) == column.PresentCount;
    }

    /// <summary>Whether a column that was given no type is a tick box.</summary>
    public static bool IsOne(ColumnCensus[] columns, int index)
    {
        ColumnCensus column = columns[index];
        if (!CouldBeOne(column))
            return false;

        int blanks = column.RowCount - column.PresentCount;
        return HasEnoughBlanks(blanks, column.RowCount) || IsOtherBox(index - 1) || IsOtherBox(index + 1);

        // Constants that are blank on the very same rows only show that those rows are incomplete.
        bool IsOtherBox(int other) =>
            other >= 0
            && other < columns.Length
            && CouldBeOne(columns[other])
            && Enumerable.Range(0, column.RowCount).Any(row => IsBlank(column, row) != IsBlank(columns[other], row));
    }

    public static Column Read(ColumnCensus column)
    {
        int[] codes = new int[column.RowCount];
        for (int row = 0; row < codes.Length; row++)
            codes[row] = IsBlank(column, row) ? 0 : 1;
        string[] categories = [Column.Unticked, column.Cells.TextOf(FirstTicked(column)).Trim()];
        return new Column(column.Name, ColumnType.Categorical, codes, categories.AsReadOnly());
    }

    private static bool CouldBeOne(ColumnCensus column)
    {
        if (!HasOneValueOrBlank(column))
            return false;

        string tick = column.Cells.TextOf(FirstTicked(column));
        return column.WordCount > 0 ? !CellText.IsDateOrTime(tick) : CellText.AnyNumber(tick) == 1;
    }

    private static bool IsBlank(ColumnCensus column, int row) => column.Cells.Forms[row] == CellForm.Empty;

    private static int FirstTicked(ColumnCensus column) => column.Cells.Forms.AsSpan().IndexOfAnyExcept(CellForm.Empty);

    public static bool HasEnoughBlanks(long blanks, long rows) =>
        blanks >= Math.Max(FewestBlanks, LeastBlankShare * rows);
}
