using VarClust.Observations.Modes;

namespace VarClust.Observations.Divisive;

/// <summary>Where a number's density dips most within a leaf.</summary>
/// <param name="Threshold">The middle of the widest gap there.</param>
/// <param name="Depth">How many times denser the lower of the two peaks is.</param>
internal sealed record DensityDip(double Threshold, double Depth)
{
    private const int MostRows = 4000;
    private const int RowsOfSureGroup = 12;

    // A number with fewer values is a code or a count, and the gaps between them say nothing.
    private const int FewestValues = 8;

    /// <returns>Null if the density has one mode.</returns>
    public static DensityDip? Find(SplitTable table, Leaf leaf, int variable)
    {
        Column column = table.Data.Columns[variable];
        if (!column.IsNumeric)
            return null;

        ReadOnlySpan<int> order = table.Orders[variable].AsSpan(leaf.Start, leaf.Count);
        double[] values =
        [
            .. Rows.Thin(order, MostRows).Where(row => !column.IsMissing(row)).Select(row => column.Values[row]),
        ];
        double[] gaps = [.. values.Skip(1).Zip(values, (next, value) => next - value).Where(gap => gap > 0).Order()];
        if (gaps.Length + 1 < FewestValues)
            return null;

        double[] spread = SpreadTies(values, gaps[gaps.Length / 2]);
        (int lowCount, double depth) = Deepest(spread, values);
        if (lowCount == 0 || !Valley.Separates(spread[..lowCount], spread[lowCount..]))
            return null;
        return new(Thresholds.Between(values[lowCount - 1], values[lowCount]), depth);
    }

    // The empty stretch between two whole numbers is no dip, so equal values share the usual gap between values.
    private static double[] SpreadTies(double[] sorted, double width)
    {
        double[] spread = new double[sorted.Length];
        int start = 0;
        while (start < sorted.Length)
        {
            int end = start + 1;
            while (end < sorted.Length && sorted[end] == sorted[start])
                end++;
            for (int i = start; i < end; i++)
                spread[i] = sorted[i] + (width * (((i - start + 0.5) / (end - start)) - 0.5));
            start = end;
        }

        Array.Sort(spread);
        return spread;
    }

    /// <summary>How many values lie below the dip, or 0 if there is no room for one.</summary>
    private static (int LowCount, double Depth) Deepest(double[] spread, double[] values)
    {
        // A window's span is the inverse of the density. A dip is a span that is wide beside one on either side.
        int window = Math.Max(2, (int)Math.Sqrt(spread.Length) / 2);
        double[] spans = [.. spread.Skip(window).Zip(spread, (last, first) => last - first)];
        double[] narrowestAbove = [.. spans];
        for (int i = spans.Length - 2; i >= 0; i--)
            narrowestAbove[i] = Math.Min(spans[i], narrowestAbove[i + 1]);

        // A few rows bunch by chance in the tail of many.
        int fewest = Math.Max(FragmentMerger.FewestRows, Math.Min(RowsOfSureGroup, 2 * window));
        int deepest = 0;
        double greatestDepth = 1;
        double narrowestBelow = double.PositiveInfinity;
        for (int i = 0; i < spans.Length; i++)
        {
            narrowestBelow = Math.Min(narrowestBelow, spans[i]);
            double depth = spans[i] / Math.Max(narrowestBelow, narrowestAbove[i]);
            if (depth <= greatestDepth)
                continue;

            int lowCount = Enumerable.Range(i + 1, window).MaxBy(count => values[count] - values[count - 1]);
            bool hasRoom = Math.Min(lowCount, values.Length - lowCount) >= fewest;
            if (hasRoom && values[lowCount] > values[lowCount - 1])
                (deepest, greatestDepth) = (lowCount, depth);
        }

        return (deepest, greatestDepth);
    }
}
