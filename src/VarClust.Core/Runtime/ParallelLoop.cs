using System.Runtime.ExceptionServices;

namespace VarClust.Runtime;

/// <summary>
/// One parallel loop. The caller works too, and waits only for indices that a helper has begun, so unlike Parallel.For
/// it pays off for loops of tens of microseconds.
/// </summary>
internal sealed class ParallelLoop(int count, Action<int> body, CancellationToken token)
{
    private const int SpinsBeforeSleeping = 2000;

    private readonly object _gate = new();
    private int _next = -1;
    private int _helping;
    private int _failedAt = int.MaxValue;
    private ExceptionDispatchInfo? _failure;

    public void Run(int threads)
    {
        for (int helper = 1; helper < threads; helper++)
            ThreadPool.QueueUserWorkItem(static loop => ((ParallelLoop)loop!).Help(), this);
        TakeIndices();

        // A helper's last index is usually nearly done, and waking from sleep would take longer.
        for (int spin = 0; spin < SpinsBeforeSleeping && Volatile.Read(ref _helping) > 0; spin++)
            Thread.SpinWait(2);
        lock (_gate)
        {
            while (Volatile.Read(ref _helping) > 0)
                Monitor.Wait(_gate);
        }

        _failure?.Throw();
    }

    private void Help()
    {
        Interlocked.Increment(ref _helping);
        TakeIndices();
        lock (_gate)
        {
            if (Interlocked.Decrement(ref _helping) == 0)
                Monitor.Pulse(_gate);
        }
    }

    private void TakeIndices()
    {
        while (Volatile.Read(ref _failure) is null)
        {
            int index = Interlocked.Increment(ref _next);
            if (index >= count)
                return;

            try
            {
                token.ThrowIfCancellationRequested();
                body(index);
            }
            catch (Exception error)
            {
                lock (_gate)
                {
                    if (index < _failedAt)
                    {
                        _failedAt = index;
                        _failure = ExceptionDispatchInfo.Capture(error);
                    }
                }
            }
        }
    }
}
