using ExcelDataReader;

namespace VarClust.IO.Formats.Excel;

/// <summary>Repeats each merged range's value in the cells that it covers, as a sheet's rows go by.</summary>
/// <param name="ranges">The sheet's merged ranges.</param>
/// <param name="usedColumns">Columns with values of their own. The others only widen a neighbour.</param>
internal sealed class MergedCells(CellRange[] ranges, SortedSet<int> usedColumns)
{
    // A title, and a date or page number beside it.
    private const int MostValuesInTitleRow = 2;

    private readonly Queue<CellRange> _waiting = new(ranges.OrderBy(range => range.FromRow));
    private readonly List<(CellRange Range, object Value)> _open = [];

    /// <summary>Takes every row in turn, counted from 0. An empty row stays empty.</summary>
    public void Fill(int row, List<object?> cells)
    {
        if (_open.Count == 0 && (_waiting.Count == 0 || _waiting.Peek().FromRow > row))
            return;

        _open.RemoveAll(merged => merged.Range.ToRow < row);
        int valueCount = cells.Count(cell => cell is not null);
        OpenRanges(row, cells, valueCount);
        if (valueCount == 0)
            return;

        foreach ((CellRange range, object value) in _open)
        {
            for (int column = range.FromColumn; column <= Math.Min(range.ToColumn, cells.Count - 1); column++)
            {
                if (column == range.FromColumn || usedColumns.Contains(column))
                    cells[column] ??= value;
            }
        }
    }

    public static bool IsWide(CellRange range) => range.ToColumn > range.FromColumn;

    private void OpenRanges(int row, List<object?> cells, int valueCount)
    {
        var starting = new List<CellRange>();
        while (_waiting.Count > 0 && _waiting.Peek().FromRow <= row)
            starting.Add(_waiting.Dequeue());

        int wideCount = starting.Count(IsWide);
        foreach (CellRange range in starting)
        {
            if (cells.ElementAtOrDefault(range.FromColumn) is { } value && !IsTitle(range, valueCount, wideCount))
                _open.Add((range, value));
        }
    }

    // A title or footnote is alone in its row, or takes most of it from the left edge.
    private bool IsTitle(CellRange range, int valueCount, int wideCount)
    {
        if (!IsWide(range))
            return false;
        if (valueCount == 1)
            return true;

        int span = range.ToColumn - range.FromColumn + 1;
        bool takesMostOfRow = range.FromColumn <= usedColumns.Min && 2 * span > usedColumns.Count;
        return takesMostOfRow && wideCount == 1 && valueCount <= MostValuesInTitleRow;
    }
}
