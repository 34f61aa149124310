namespace VarClust.Numerics;

/// <summary>Means, spreads, quantiles and ranks. Unless a method says otherwise, no value may be missing.</summary>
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

    /// <summary>The finite values, rising.</summary>
    public static double[] SortedFinite(double[] values)
    {
        double[] finite = Array.FindAll(values, double.IsFinite);
        return Array.ConvertAll(SortedOrder.Of(finite), at => finite[at]);
    }

    /// <summary>The value of which this share lies below. It is always one of the values.</summary>
    public static double OrderStatistic(ReadOnlySpan<double> sorted, double share) =>
        sorted[Math.Min(sorted.Length - 1, (int)(share * sorted.Length))];

    /// <summary>Linear between the values, as R's default is.</summary>
    public static double Quantile(ReadOnlySpan<double> sorted, double share)
    {
        double position = share * (sorted.Length - 1);
        int below = (int)position;
        int above = Math.Min(below + 1, sorted.Length - 1);
        return sorted[below] + ((position - below) * (sorted[above] - sorted[below]));
    }

    /// <summary>Of an even number of values, the upper of the middle two.</summary>
    public static double Median(IEnumerable<double> values) => OrderStatistic([.. values.Order()], 0.5);

    /// <summary>Of an even number of values, the lower of the middle two.</summary>
    public static double LowMedian(IEnumerable<double> values) => -Median(values.Select(value => -value));

    /// <summary>Ranks from 1. Equal values share the middle of theirs, and NaN stays NaN.</summary>
    /// <param name="values">What to rank.</param>
    /// <param name="weights">A value of weight 2 counts as two equal ones.</param>
    /// <param name="unit">The weight of the value whose rank would be 1.</param>
    public static double[] MidRanks(double[] values, double[]? weights = null, double unit = 1)
    {
        int[] present = [.. Enumerable.Range(0, values.Length).Where(item => !double.IsNaN(values[item]))];
        int[] order = SortedOrder.Of(Array.ConvertAll(present, item => values[item]));
        return MidRanks(values, Array.ConvertAll(order, place => present[place]), weights, unit);
    }

    /// <summary>The same among the items of an order, which must sort them. The others get NaN.</summary>
    [MethodImpl(Compile.Hot)]
    public static double[] MidRanks(
        ReadOnlySpan<double> values,
        ReadOnlySpan<int> order,
        double[]? weights,
        double unit
    )
    {
        double[] ranks = new double[values.Length];
        Array.Fill(ranks, double.NaN);
        double below = 0;
        for (int start = 0, end = 0; start < order.Length; start = end)
        {
            double tied = 0;
            for (; end < order.Length && values[order[end]] == values[order[start]]; end++)
                tied += weights is null ? 1 : weights[order[end]];
            foreach (int item in order[start..end])
                ranks[item] = below + ((tied + unit) / 2);
            below += tied;
        }

        return ranks;
    }
}
