using System.Diagnostics;

namespace VarClust.Benchmarks;

internal static class Timing
{
    /// <summary>The best of up to thirty runs in about three seconds; peers.py does the same.</summary>
    public static double Best<T>(Func<T> job, out T result, double budget = 3)
    {
        double best = double.MaxValue,
            total = 0;
        int runs = 0;
        do
        {
            result = default!;
            if (GC.GetTotalMemory(forceFullCollection: false) > 500_000_000)
                GC.Collect();
            double seconds = Once(job, out result);
            (best, total) = (Math.Min(best, seconds), total + seconds);
        } while (++runs < 30 && total < budget);

        return best;
    }

    /// <summary>For comparing sizes: a small job would otherwise reuse pages that a large one must fault in.</summary>
    public static double BestInFreshMemory<T>(Func<T> job)
    {
        double best = double.MaxValue,
            total = 0;
        for (int run = 0; run < 5 && total < 3; run++)
        {
            GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            double seconds = Once(() => job() is not null, out _);
            (best, total) = (Math.Min(best, seconds), total + seconds);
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
