using System.Diagnostics;

namespace VarClust.Benchmarks;

internal static class Timing
{
    private const int MostRuns = 30;
    private const int MostRunsInFreshMemory = 5;
    private const double UsualSeconds = 3;
    private const long BytesWorthCollecting = 500_000_000;

    /// <summary>The best of up to thirty runs in about three seconds; peers.py does the same.</summary>
    public static double Best<T>(Func<T> job, out T result, double budget = UsualSeconds)
    {
        double best = double.MaxValue;
        double total = 0;
        int runs = 0;
        do
        {
            result = default!;
            if (GC.GetTotalMemory(forceFullCollection: false) > BytesWorthCollecting)
                GC.Collect();
            double seconds = Once(job, out result);
            best = Math.Min(best, seconds);
            total += seconds;
            runs++;
        } while (runs < MostRuns && total < budget);

        return best;
    }

    /// <summary>For comparing sizes: a small job would otherwise reuse pages that a large one must fault in.</summary>
    public static double BestInFreshMemory<T>(Func<T> job)
    {
        double best = double.MaxValue;
        double total = 0;
        for (int run = 0; run < MostRunsInFreshMemory && total < UsualSeconds; run++)
        {
            GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            double seconds = Once(() => job() is not null, out _);
            best = Math.Min(best, seconds);
            total += seconds;
        }

        return best;
    }

    public static double Once<T>(Func<T> job, out T result)
    {
        long start = Stopwatch.GetTimestamp();
        result = job();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
