using MathNet.Numerics.Distributions;

namespace VarClust.Series;

/// <summary>
/// Replaces each series by what its own past does not predict (Box and Jenkins' prewhitening). Series that merely
/// drift, or follow cycles of their own, are then unrelated, and those that move together still correlate.
/// </summary>
internal static class Innovations
{
    // From this autocorrelation on, a series is differenced first. Its level then says little of the next step.
    private const double Drifting = 0.9;

    // A series that rises this many times for each fall is a counter, and its falls are resets.
    private const int RisesPerReset = 5;

    // Two rows at one time count as this share of a step apart.
    private const double LeastStep = 0.1;

    // Standardised values that agree this far differ by rounding alone.
    private const int Decimals = 12;

    private const int MostLags = 30;
    private const int RowsPerLag = 10;

    /// <summary>
    /// The same rows and gaps, with each number's innovations at the mean and deviation of its values.
    /// </summary>
    public static Dataset Of(Dataset data, Work work)
    {
        Timeline line = data.Timeline!;
        double step = line.Step;
        double[] clock = Array.ConvertAll(line.Order, row =>
            step > 0 ? (line.Times[row] - line.Times[line.Order[0]]) / step : 0
        );
        var columns = new Column[data.Columns.Count];
        work.Begin("Taking out each series' own past", columns.Length);
        work.For(columns.Length, index =>
        {
            Column column = data.Columns[index];
            columns[index] = column is { IsNumeric: true, IsConstant: false }
                ? Of(column, line.Order, clock, data.Weights)
                : column;
            work.Advance();
        });
        return data.WithColumns(columns);
    }

    /// <summary>The residuals of the autoregression that has the best BIC, from the Yule-Walker equations.</summary>
    [MethodImpl(Compile.Hot)]
    public static double[] Residuals(double[] series)
    {
        double[] z = [.. series];
        Descriptive.Centre(z);
        int mostLags = Math.Min(MostLags, z.Length / RowsPerLag);
        double[] covariances = Array.ConvertAll(Vectors.Sequence(mostLags + 1), lag =>
            Vectors.Dot(z.AsSpan(lag), z.AsSpan(0, z.Length - lag))
        );

        // Levinson and Durbin's recursion.
        double[] weights = [];
        double[] best = [];
        double error = covariances[0];
        double leastBic = z.Length * Math.Log(error);
        for (int order = 1; order <= mostLags && error > 0; order++)
        {
            double[] earlier = weights;
            double partial =
                (covariances[order] - earlier.Select((weight, k) => weight * covariances[order - 1 - k]).Sum()) / error;
            weights = [.. earlier.Select((weight, k) => weight - (partial * earlier[^(k + 1)])), partial];
            error *= 1 - (partial * partial);
            double bic = (z.Length * Math.Log(error)) + (order * Math.Log(z.Length));
            if (bic < leastBic)
                (leastBic, best) = (bic, weights);
        }

        double[] residuals = [.. z];
        for (int lag = 1; lag <= best.Length; lag++)
            Vectors.AddScaled(residuals.AsSpan(lag), -best[lag - 1], z.AsSpan(0, z.Length - lag));

        // The first value has no past, so it would be large in every series at once.
        if (best.Length > 0)
            residuals[0] = 0;
        return residuals;
    }

    private static Column Of(Column column, int[] order, double[] clock, double[]? weights)
    {
        var code = VariableCode.Learn(column, weights);
        int[] present = Rows.Where(order.Length, t => !column.IsMissing(order[t]));
        int[] rows = Rows.Take(order, present);
        double[] series = Array.ConvertAll(rows, row => code.Standardized(column.Values[row]));
        bool isCounter = IsCounter(series);
        if (isCounter || SerialDependence.AtLagOne(Descriptive.MidRanks(series)) > Drifting)
        {
            double[]? logs = isCounter ? null : LogsIfSteadier(Rows.Take(column.AsNumbers(), rows));
            series = Changes(logs ?? series, Rows.Take(clock, present), isCounter);
        }

        Cycles.Remove(series, present);

        // On normal scores, a spike is one row among many.
        double[] ranks = Descriptive.MidRanks(Array.ConvertAll(series, value => Math.Round(value, Decimals)));
        double[] residuals = Residuals(Array.ConvertAll(ranks, rank => Normal.InvCDF(0, 1, rank / (ranks.Length + 1))));

        // A straight line has no innovations, and so goes with nothing.
        if (residuals.Min() == residuals.Max())
        {
            var random = new SeededRandom(SeededRandom.SeedOf(column.Name));
            residuals = Array.ConvertAll(residuals, _ => random.NextDouble());
        }

        double[] values = [.. Enumerable.Repeat(double.NaN, order.Length)];
        for (int t = 0; t < rows.Length; t++)
            values[rows[t]] = residuals[t];
        var own = VariableCode.Learn(new(column.Name, values, values.Length), weights);
        return new(
            column.Name,
            Array.ConvertAll(values, value => code.Mean + (code.Deviation * own.Standardized(value))),
            values.Length
        );
    }

    public static bool IsCounter(double[] series)
    {
        int[] signs = [.. series.Zip(series.Skip(1), (value, next) => Math.Sign(next - value))];
        return signs.Count(sign => sign > 0) > RisesPerReset * signs.Count(sign => sign < 0);
    }

    // A price moves in proportion to its level. Box and Cox compare the two scales at the geometric mean.
    public static double[]? LogsIfSteadier(double[] levels)
    {
        static double MeanStep(double[] values) =>
            values.Zip(values.Skip(1), (value, next) => Math.Abs(next - value)).Average();
        double[] logs = Array.ConvertAll(levels, Math.Log);
        return levels.Min() > 0 && MeanStep(logs) * Math.Exp(logs.Average()) < MeanStep(levels) ? logs : null;
    }

    // A change over several steps, across a gap or a pause, has more drift and more spread than one over a single step.
    private static double[] Changes(double[] series, double[] clock, bool isCounter)
    {
        double Elapsed(int t) => Math.Max(clock[t] - clock[t - 1], LeastStep);
        double drift = Descriptive.Median(
            Enumerable.Range(1, series.Length - 1).Select(t => (series[t] - series[t - 1]) / Elapsed(t))
        );
        double[] changes = new double[series.Length];
        for (int t = 1; t < series.Length; t++)
        {
            bool isReset = isCounter && series[t] < series[t - 1];
            changes[t] = isReset
                ? changes[t - 1]
                : (series[t] - series[t - 1] - (drift * Elapsed(t))) / Math.Sqrt(Elapsed(t));
        }

        // The first row has no change of its own.
        changes[0] = changes[1];
        return changes;
    }
}
