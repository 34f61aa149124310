using MathNet.Numerics.Distributions;

namespace VarClust.Monitoring.Models;

/// <summary>
/// Puts one column's departures on a par with the others'. A column that often spikes would otherwise set the limit
/// for all of them.
/// </summary>
/// <param name="Spread">
/// The standard deviation of a normal distribution whose tail starts where this one's does.
/// </param>
/// <param name="Power">Shrinks the tail to a normal one's length; 1 if it is no longer than that.</param>
internal readonly record struct Tail(double Spread, double Power)
{
    // The tail is this share of the rows, but so many at least.
    private const double Share = 0.02;
    private const int FewestRows = 6;

    // Where a normal distribution's starts, and the most that Hill's index of a sample from it comes to.
    private const double Start = 2.33;
    private const double NormalIndex = 0.25;

    // A column that its group nearly always predicts exactly is still allowed this much.
    private const double LeastSpread = 0.5;

    public static Tail Plain => new(1, 1);

    /// <param name="sizes">Absolute departures, with NaN for a gap.</param>
    public static Tail Of(double[] sizes)
    {
        double[] sorted = Descriptive.SortedFinite(sizes);
        if (sorted.Length < 2 * FewestRows)
            return Plain;

        sorted = GrossErrors.Drop(sorted);
        int count = Math.Max(FewestRows, (int)(Share * sorted.Length));
        double normal = Normal.InvCDF(0, 1, 1 - ((count + 0.5) / sorted.Length / 2));
        double spread = Math.Max(LeastSpread, sorted[^(count + 1)] / normal);

        // Hill's (1975) estimate.
        double index = sorted[^count..].Average(size => Math.Log(Math.Max(1, size / spread / Start)));
        return new(
            Math.Round(spread, ColumnScale.Decimals),
            Math.Round(Math.Min(1, NormalIndex / index), ColumnScale.Decimals)
        );
    }

    [MethodImpl(Compile.Inline)]
    public double Apply(double size)
    {
        double standard = size / Spread;
        return standard > Start ? Start * Math.Pow(standard / Start, Power) : standard;
    }
}
