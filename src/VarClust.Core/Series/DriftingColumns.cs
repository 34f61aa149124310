namespace VarClust.Series;

/// <summary>
/// Warns a method that takes the rows as independent of columns that drift, and so correlate by chance.
/// </summary>
internal static class DriftingColumns
{
    private const int FewestRows = 30;
    private const int MostRows = 2000;
    private const int FewestColumns = 2;
    private const double LeastCorrelation = 0.8;

    // In a table that is only sorted by class, each step undoes half of the one before.
    private const double LeastCorrelationOfSteps = -0.35;

    public static void Warn(Dataset data, Work work)
    {
        if (
            data.Origin is not { IgnoresTime: false, OnInnovations: false }
            || data.IsResample
            || data.Frequencies is not null
            || data.RowCount < FewestRows
        )
            return;

        Timeline? line = SerialDependence.SeriesIn(data);
        string[] drifting =
        [
            .. data.Columns.Where(column => column.IsNumeric && Drifts(column, line)).Select(column => column.Name),
        ];
        if (drifting.Length < FewestColumns)
            return;

        work.Warn(
            $"{drifting.Length:N0} columns drift from row to row, so they look alike by chance: "
                + $"{Wording.List(drifting.Select(name => $"'{Wording.Abridge(name, Wording.LongestName)}'"))}. "
                + (line is null ? "" : "Get-VariablePartition with no options allows for that. ")
                + "To compare their changes, use -Transform Difference; to take them as they are, -Transform None."
        );
    }

    private static bool Drifts(Column column, Timeline? line)
    {
        if (line is not null)
            return SerialDependence.AtLagOne(column.Take(SerialDependence.FirstRows(line.Order)).Values)
                > LeastCorrelation;

        ReadOnlySpan<double> first = column.Values[..Math.Min(column.Values.Length, MostRows)];
        if (SerialDependence.AtLagOne(first) <= LeastCorrelation)
            return false;

        // Reading has warned of columns that only rise, and a table may be sorted by one that only falls.
        double[] values = first.ToArray();
        double[] steps = [.. values.Skip(1).Zip(values, (next, value) => next - value)];
        return steps.Any(step => step < 0)
            && steps.Any(step => step > 0)
            && SerialDependence.AtLagOne(steps) > LeastCorrelationOfSteps;
    }
}
