namespace VarClust.Numerics;

/// <summary>Summaries of unweighted values, of which none is missing.</summary>
internal static class Descriptive
{
    [MethodImpl(Compile.Hot)]
    public static double Mean(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
            sum += value;
        return sum / values.Length;
    }

    /// <summary>With the divisor n.</summary>
    [MethodImpl(Compile.Hot)]
    public static double Variance(ReadOnlySpan<double> values)
    {
        double mean = Mean(values);
        double sum = 0;
        foreach (double value in values)
            sum += (value - mean) * (value - mean);
        return sum / values.Length;
    }

    public static double Deviation(ReadOnlySpan<double> values) => Math.Sqrt(Variance(values));

    [MethodImpl(Compile.Hot)]
    public static void Centre(Span<double> values)
    {
        double mean = Mean(values);
        foreach (ref double value in values)
            value -= mean;
    }

    /// <summary>The value of which this share lies below. It is always one of the values.</summary>
    public static double Quantile(ReadOnlySpan<double> sorted, double share) =>
        sorted[Math.Min(sorted.Length - 1, (int)(share * sorted.Length))];

    /// <summary>Of an even number of values, the upper of the middle two.</summary>
    public static double Median(IEnumerable<double> values) => Quantile([.. values.Order()], 0.5);

    /// <summary>Ranks from 1. Equal values share the middle of theirs.</summary>
    [MethodImpl(Compile.Hot)]
    public static double[] MidRanks(ReadOnlySpan<double> values)
    {
        int[] order = SortedOrder.Of(values);
        double[] ranks = new double[values.Length];
        for (int start = 0, end = 0; start < order.Length; start = end)
        {
            while (end < order.Length && values[order[end]] == values[order[start]])
                end++;
            for (int i = start; i < end; i++)
                ranks[order[i]] = (start + end + 1) / 2.0;
        }

        return ranks;
    }
}
