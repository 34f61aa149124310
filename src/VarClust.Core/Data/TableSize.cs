namespace VarClust.Data;

internal static class TableSize
{
    private const int CellsWorthThreads = 200_000;

    /// <summary>Whether one pass over the cells of such a table gains from threads.</summary>
    public static bool IsWorthThreads(int rows, int columns) => (long)rows * columns > CellsWorthThreads;
}
