namespace VarClust.Restarts;

/// <summary>The end of one start of an iterative method.</summary>
internal sealed record StartResult(int[] Labels, double Merit, SearchReport Report);

internal static class BestOfStarts
{
    private const double RelativeTie = 1e-12;

    /// <summary>Runs the starts in parallel. Of those that are equally good but for rounding, the first wins.</summary>
    public static StartResult Run(int startCount, Work work, Func<int, Work, StartResult> run)
    {
        StartResult? best = null;
        int nextToJudge = 0;
        var finished = new Dictionary<int, StartResult>();
        work.Begin("Trying starts", startCount);
        work.For(startCount, start =>
        {
            StartResult result = run(start, work.Nested(Math.Max(1, work.Threads / startCount)));
            lock (finished)
            {
                // Judging in order keeps the winner independent of the threads, without holding every start's labels.
                finished[start] = result;
                while (finished.Remove(nextToJudge, out StartResult? next))
                {
                    if (best is null || Beats(next, best))
                        best = next;
                    nextToJudge++;
                }
            }

            work.Advance();
        });

        if (!best!.Report.Converged)
            work.Warn(
                $"The search was still improving after {best.Report.Iterations} iterations. "
                    + "Give the result back as -InitialPartition to go on."
            );
        return best;
    }

    private static bool Beats(StartResult challenger, StartResult best) =>
        challenger.Merit > best.Merit + (RelativeTie * Math.Abs(best.Merit));
}
