namespace VarClust.Series;

/// <summary>How far each row of a table repeats the one before it in time.</summary>
internal static class SerialDependence
{
    // Fewer rows cannot show it.
    private const int FewestRows = 20;

    // A column depends on its past if its autocorrelation is this high, and this many standard errors.
    private const double LeastCorrelation = 0.2;
    private const double StandardErrors = 3.5;

    // One column, such as a tenure, may follow the time in any table, and it takes two to make a false group.
    private const int FewestColumns = 2;

    // Rows at uneven times are a series only if most columns depend this much on their past.
    private const double CorrelationOfUneven = 0.5;

    // However slowly a series moves, it counts as this many rows.
    private const int FewestIndependent = 5;

    // An even sample of a wide table's columns speaks for the others.
    private const int MostColumns = 500;

    // And a long series' first rows for the later ones.
    private const int MostRows = 20_000;

    /// <summary>The table's times, if its rows are a series whose successive values depend on each other.</summary>
    public static Timeline? SeriesIn(Dataset data)
    {
        if (
            data.Origin.IgnoresTime
            || data.Groups is not null
            || data.Frequencies is not null
            || data.RowCount < FewestRows
        )
            return null;
        if (data.Timeline is not { } line)
            return null;

        double[] correlations = Correlations(data, line.Order);
        double least = Math.Max(LeastCorrelation, StandardErrors / Math.Sqrt(data.RowCount));
        bool isSeries =
            line.RegularShare >= Timeline.LeastRegularShare
                ? correlations.Count(correlation => Math.Abs(correlation) > least) >= FewestColumns
                : correlations.Length >= FewestColumns
                    && Descriptive.LowMedian(correlations) > Math.Max(least, CorrelationOfUneven);
        return isSeries ? line : null;
    }

    /// <summary>
    /// How many rows are worth one independent row for a correlation between columns (Bartlett 1935); 1 unless they are
    /// a series that is taken as it stands.
    /// </summary>
    public static double Inflation(Dataset data)
    {
        if (data.Origin.OnInnovations || SeriesIn(data) is not { } line)
            return 1;

        double mean = Correlations(data, line.Order).Average();
        return Math.Min(Span(mean * mean), (double)data.RowCount / FewestIndependent);
    }

    /// <summary>The rows in a block of time, within which they are to be resampled together.</summary>
    public static int BlockLength(Dataset data, Timeline line)
    {
        double span = data.Origin.OnInnovations ? 1 : Span(Correlations(data, line.Order).Average());
        return (int)
            Math.Ceiling(
                Math.Min(Math.Max(2 * span, Math.Cbrt(data.RowCount)), (double)data.RowCount / FewestIndependent)
            );
    }

    /// <summary>The number of rows over which a series of this autocorrelation says the same thing.</summary>
    public static double Span(double correlation) =>
        correlation <= 0 ? 1 : (1 + correlation) / (1 - Math.Min(correlation, Math.BitDecrement(1.0)));

    /// <summary>
    /// The correlation of each value with the next, over the pairs that have both; 0 without any spread.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static double AtLagOne(ReadOnlySpan<double> values)
    {
        double[] present = Array.FindAll(values.ToArray(), double.IsFinite);
        double mean = Descriptive.Mean(present);
        double products = 0;
        double squares = 0;
        for (int t = 1; t < values.Length; t++)
        {
            (double before, double now) = (values[t - 1] - mean, values[t] - mean);
            if (double.IsNaN(before + now))
                continue;
            products += before * now;
            squares += ((before * before) + (now * now)) / 2;
        }

        return squares > 0 && double.IsFinite(squares) ? products / squares : 0;
    }

    public static int[] FirstRows(int[] order) => order[..Math.Min(order.Length, MostRows)];

    // On ranks, so that a spike cannot hide it.
    private static double[] Correlations(Dataset data, int[] order) =>
        [
            .. Rows.Thin(Rows.Where(data.Columns.Count, at => data.Columns[at].IsNumeric), MostColumns)
                .Select(at => AtLagOne(Descriptive.MidRanks(data.Columns[at].Take(FirstRows(order)).AsNumbers()))),
        ];
}
