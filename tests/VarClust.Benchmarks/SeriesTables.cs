namespace VarClust.Benchmarks;

/// <summary>Tables whose rows are times, with a known number of groups of series that move together.</summary>
internal static class SeriesTables
{
    public const int GroupSize = 5;

    private const int SeriesCount = 20;

    private static readonly int[] Lengths = [60, 200, 600, 2000];

    public enum Kind
    {
        Walks,
        Persistent,
        MixedMemory,
        Trends,
        Cycles,
        WalksWithGaps,
        Counters,
        Smooth,
    }

    /// <summary>The first series share their shocks, in groups of <see cref="GroupSize"/>.</summary>
    public static Dataset Draw(Kind kind, int groups, SeededRandom random)
    {
        int length = Lengths[random.Next(Lengths.Length)];
        double[] Noise() => [.. Enumerable.Range(0, length).Select(_ => Simulated.Normal(random))];
        double[][] shared = [.. Enumerable.Range(0, groups).Select(_ => Noise())];
        double[] Shocks(int series) =>
            series < groups * GroupSize
                ? [.. Noise().Zip(shared[series / GroupSize], (own, common) => (0.6 * own) + (0.8 * common))]
                : Noise();

        double[][] all = [.. Enumerable.Range(0, SeriesCount).Select(series => Shape(kind, Shocks(series), random))];
        Dataset table = Simulated.Table(length, SeriesCount, (row, column) => all[column][row]);
        var times = new Timeline("time", [.. Enumerable.Range(0, length).Select(row => (double)row)], AreDates: false);
        return new(table.Columns, table.RowLabels, table.Origin) { LazyTimeline = new(times) };
    }

    private static double[] Shape(Kind kind, double[] shocks, SeededRandom random)
    {
        double slope = random.NextDouble();
        double phase = Math.Tau * random.NextDouble();
        double period = shocks.Length < 500 ? 24 : 288;
        double Cycle(int t) => 10 * slope * Math.Sin(phase + (Math.Tau * t / period));
        return kind switch
        {
            Kind.Walks => Remembered(shocks, 1),
            Kind.Persistent => Remembered(shocks, 0.95),
            Kind.MixedMemory => Remembered(shocks, (1.5 * slope) - 0.5),
            Kind.Trends => [.. Remembered(shocks, 0.5).Select((value, t) => value + (20 * slope * t / shocks.Length))],
            Kind.Cycles => [.. Remembered(shocks, 0.5).Select((value, t) => value + Cycle(t))],
            Kind.WalksWithGaps =>
            [
                .. Remembered(shocks, 1).Select(value => random.NextDouble() < 0.15 ? double.NaN : value),
            ],
            Kind.Counters => Counted(
                [.. Remembered(shocks, 0.7).Select((rate, t) => Math.Max(0, 20 + rate + Cycle(t)))],
                random
            ),
            _ => Remembered(Remembered(shocks, 0.9), 1),
        };
    }

    private static double[] Remembered(double[] shocks, double memory)
    {
        double level = 0;
        return Array.ConvertAll(shocks, shock => level = (memory * level) + shock);
    }

    // Each counter starts again about twice.
    private static double[] Counted(double[] rates, SeededRandom random)
    {
        double total = 0;
        return Array.ConvertAll(rates, rate => total = (random.Next(rates.Length / 2) == 0 ? 0 : total) + rate);
    }
}
