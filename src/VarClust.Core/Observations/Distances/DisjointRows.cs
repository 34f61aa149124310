namespace VarClust.Observations.Distances;

/// <summary>Pairs of rows that have no variable in common, under a metric that skips gaps.</summary>
internal static class DisjointRows
{
    /// <summary>The greatest that Gower and Jaccard give: nothing says that such rows are alike.</summary>
    public const double Distance = 1;

    public static void Warn(Dataset data, DistanceMetric metric, Work work)
    {
        if (data.IsResample || data.Columns.Any(column => column.MissingCount == 0))
            return;
        if (FindPair(data, work) is not (int first, int second))
            return;

        work.Warn(
            $"Some rows, such as {Wording.Quote(data.RowLabels[first])} and {Wording.Quote(data.RowLabels[second])}, "
                + $"have no column in which both have a value. Their {metric} distance is taken as 1, the greatest."
        );
    }

    private static (int First, int Second)? FindPair(Dataset data, Work work)
    {
        int width = data.Columns.Count;
        int[][] present = new int[data.RowCount][];
        for (int row = 0; row < present.Length; row++)
            present[row] = Rows.Where(width, column => !data.Columns[column].IsMissing(row));

        // Of two such rows, one has at most half of the columns.
        IEnumerable<int> sparse = Rows.Where(present.Length, row => 2 * present[row].Length <= width)
            .DistinctBy(row => string.Join(',', present[row]));
        foreach (int row in sparse)
        {
            work.Check();
            for (int other = 0; other < present.Length; other++)
            {
                if (other != row && LacksAll(data, other, present[row]))
                    return (Math.Min(row, other), Math.Max(row, other));
            }
        }

        return null;
    }

    private static bool LacksAll(Dataset data, int row, int[] columns) =>
        Array.TrueForAll(columns, column => data.Columns[column].IsMissing(row));
}
