using VarClust.Monitoring.Models;

namespace VarClust.Monitoring;

/// <summary>Sets the distance above which a row is an outlier, from the distances of held-out training rows.</summary>
internal static class OutlierLimit
{
    /// <summary>The share of ordinary rows that may be flagged.</summary>
    public const double MostFalseAlarms = 0.01;

    /// <summary>The share that it aims at, so that its sampling error seldom takes it above that.</summary>
    public const double FalseAlarms = 0.004;

    // With fewer rows the quantile is out of sight, and is extrapolated from this share of them.
    private const int FewestToCount = 1000;
    private const double TailShare = 0.1;
    private const int FewestInTail = 6;

    // The extrapolation aims lower, since it is less sure.
    private const double FalseAlarmsOfFew = 0.0025;

    public static double Of(double[] distances)
    {
        double[] sorted = GrossErrors.Drop([.. distances.Order()]);
        double counted = Descriptive.OrderStatistic(sorted, 1 - FalseAlarms);
        return Math.Max(
            Departures.Notable,
            sorted.Length >= FewestToCount ? counted : Math.Max(counted, Extrapolated(sorted))
        );
    }

    // An exponential tail above a high quantile (peaks over a threshold).
    private static double Extrapolated(double[] sorted)
    {
        int count = Math.Max(FewestInTail, (int)(TailShare * sorted.Length));
        double threshold = sorted[^(count + 1)];
        double meanExcess = Descriptive.Mean(sorted.AsSpan(^count)) - threshold;
        return threshold + (meanExcess * Math.Log(count / (FalseAlarmsOfFew * sorted.Length)));
    }
}
