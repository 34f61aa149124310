using MathNet.Numerics.Distributions;

namespace VarClust.Monitoring.Fit;

/// <summary>
/// Decides whether a difference counts: it must be beyond chance, and large enough to matter however many rows show it.
/// </summary>
/// <param name="comparisons">How many of one kind are made, among which the chance of a false alarm is shared.</param>
internal sealed class Significance(int comparisons)
{
    // For each of the six kinds of comparison (Bonferroni).
    private const double FalseAlarms = 0.005;

    // Cohen's h of a small effect: 50 % against 60 %, 10 % against 17 %, or none against 1 %.
    private const double LeastEffect = 0.2;

    // A column has left its group if it keeps less than this share of its correlation.
    private const double LeastKept = 1.0 / 3;

    // Real columns are not normal, and their correlations vary more than Fisher's formula says.
    private const double ExtraError = 1.25;

    // Keeps Fisher's z finite.
    private const double MostCorrelation = 0.999;

    private readonly double _leastZ = -Normal.InvCDF(0, 1, FalseAlarms / 2 / Math.Max(1, comparisons));

    /// <summary>Cohen's h.</summary>
    public static double Effect(double before, double now) => Math.Abs(Angle(now) - Angle(before));

    /// <summary>The likelihood-ratio test of two shares, with Yates' correction.</summary>
    public bool SharesDiffer(double before, double rowsBefore, double now, double rowsNow)
    {
        if (!(rowsBefore > 0 && rowsNow > 0 && Effect(before, now) >= LeastEffect))
            return false;

        double pooled = ((before * rowsBefore) + (now * rowsNow)) / (rowsBefore + rowsNow);
        double excess = Math.Abs(now - pooled) * rowsNow;
        double kept = Math.Max(0, excess - 0.5) / excess;
        double Deviance(double share, double rows) => 2 * rows * Divergence(pooled + (kept * (share - pooled)), pooled);
        return Deviance(before, rowsBefore) + Deviance(now, rowsNow) > _leastZ * _leastZ;
    }

    public bool ShareRose(double before, double rowsBefore, double now, double rowsNow) =>
        now > before && SharesDiffer(before, rowsBefore, now, rowsNow);

    /// <summary>On Fisher's z.</summary>
    public bool CorrelationFell(double before, double rowsBefore, double now, double rowsNow)
    {
        static double Z(double correlation) => Math.Atanh(Math.Clamp(correlation, -MostCorrelation, MostCorrelation));
        const int Lost = 3;
        return Math.Min(rowsBefore, rowsNow) > Lost
            && before >= LeastEffect
            && now < LeastKept * before
            && Z(before) - Z(now)
                > _leastZ * ExtraError * Math.Sqrt((1 / (rowsBefore - Lost)) + (1 / (rowsNow - Lost)));
    }

    private static double Angle(double share) => 2 * Math.Asin(Math.Sqrt(Math.Clamp(share, 0, 1)));

    // Kullback and Leibler's, between two coins.
    private static double Divergence(double share, double from)
    {
        static double Term(double p, double q) => p > 0 ? p * Math.Log(p / q) : 0;
        return Term(share, from) + Term(1 - share, 1 - from);
    }
}
