namespace VarClust.Reading.Shaping;

/// <summary>Notices running totals, which all correlate with each other whatever they count.</summary>
internal static class RisingColumns
{
    // Fewer rises could be chance, or the codes that a table is sorted by.
    private const int FewestRises = 15;
    private const double LeastShareOfRises = 0.1;

    // A table may be sorted by any one column.
    private const int FewestColumns = 2;

    private static readonly string[] ClockNames = ["T", "TS", "TIME", "TIMESTAMP", "EPOCH", "DATE", "DAY", "YEAR"];

    /// <summary>With a time column, it is for the method to deal with them, or to warn.</summary>
    public static void Warn(IEnumerable<Column> columns, Lazy<Timeline?>? times, Work work)
    {
        string[] rising = [.. columns.Where(IsCounter).Select(column => column.Name)];
        if (rising.Length >= FewestColumns && !HasTimes(times))
            work.Warn(
                $"{rising.Length:N0} columns only ever rise, as counters do, so they look alike whatever they count: "
                    + $"{Wording.List(rising.Select(name => $"'{Wording.Abridge(name, Wording.LongestName)}'"))}. "
                    + "To compare their changes from row to row, use -Transform Difference."
            );
    }

    private static bool HasTimes(Lazy<Timeline?>? times) => times?.Value?.RegularShare >= Timeline.LeastRegularShare;

    private static bool IsCounter(Column column)
    {
        if (!column.IsNumeric)
            return false;

        int steps = 0;
        int rises = 0;
        bool numbersTheRows = true;
        double previous = double.NaN;
        foreach (double value in column.Values)
        {
            if (value < previous)
                return false;
            if (double.IsNaN(value))
                continue;

            steps++;
            rises += value > previous ? 1 : 0;
            numbersTheRows &= double.IsNaN(previous) || value == previous + 1;
            previous = value;
        }

        return rises >= Math.Max(FewestRises, LeastShareOfRises * steps)
            && !numbersTheRows
            && !ClockNames.Contains(column.Name.ToUpperInvariant());
    }
}
