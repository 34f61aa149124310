using System.Diagnostics;

namespace VarClust.Benchmarks;

internal static class Timing
{
    /// <summary>The best of up to thirty runs in about three seconds; peers.py does the same.</summary>
    public static double Best<T>(Func<T> job, out T result)
    {
        double best = double.MaxValue, total = 0;
        int runs = 0;
        do
        {
            result = default!;
            if (GC.GetTotalMemory(forceFullCollection: false) > 500_000_000)
                GC.Collect();
            double seconds = Once(job, out result);
            (best, total) = (Math.Min(best, seconds), total + seconds);
        }
        while (++runs < 30 && total < 3);

        return best;
    }

    public static double Once<T>(Func<T> job, out T result)
    {
        long start = Stopwatch.GetTimestamp();
        result = job();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
