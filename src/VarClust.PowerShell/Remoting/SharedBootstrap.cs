using System.Collections;
using System.Management.Automation.Runspaces;
using VarClust.IO.Kinds;
using VarClust.Validation.Stability;

namespace VarClust.Commands.Remoting;

/// <summary>
/// Deals a bootstrap's replicates out to sessions, a share at a time. A failed session's share goes back on the pile.
/// </summary>
internal sealed class SharedBootstrap(StabilityPlan plan, int count, int threads, int timeoutSeconds, Work work)
{
    private const int SharesPerSession = 6;
    private const int PollMilliseconds = 100;

    private readonly object _gate = new();
    private readonly Queue<int[]> _shares = new();
    private readonly double[][] _values = new double[count][];
    private int _inProgress;
    private string _lastFailure = "";

    public double[][] Run(IEnumerable<PSSession> sessions)
    {
        work.Begin("Checking the sessions");
        RemoteWorker[] workers =
        [
            .. sessions
                .DistinctBy(session => session.InstanceId)
                .Select(session => new RemoteWorker(session, timeoutSeconds, work)),
        ];
        Task<bool>[] checks = Array.ConvertAll(workers, worker =>
            RemoteCall.Detach(() => Attempt(worker, worker.CheckModule))
        );
        bool[] answers = Task.WhenAll(checks).GetAwaiter().GetResult();
        workers = [.. workers.Where((_, index) => answers[index])];
        var job = new Hashtable
        {
            ["Result"] = ResultFile.ToText(plan.Result, work),
            ["Counts"] = plan.Result.HasOneCount ? null : plan.Counts,
            ["PerCluster"] = plan.PerCluster,
            ["Seed"] = plan.Seed,
            ["Threads"] = threads,
        };
        int shareLength = Math.Max(1, count / (SharesPerSession * Math.Max(1, workers.Length)));
        foreach (int[] share in Vectors.Sequence(count).Chunk(shareLength))
            _shares.Enqueue(share);

        // These threads only wait, so each session gets its own.
        work.Begin("Refitting in the sessions", count);
        Task[] serving = Array.ConvertAll(workers, worker =>
            Task.Factory.StartNew(() => Serve(worker, job), TaskCreationOptions.LongRunning)
        );
        Task.WhenAll(serving).GetAwaiter().GetResult();
        return _shares.Count == 0
            ? _values
            : throw new ClusterException(
                Fault.Operation,
                "SessionsFailed",
                $"No session is left to run the replicates. The last failure: {_lastFailure}"
            );
    }

    private void Serve(RemoteWorker worker, Hashtable job)
    {
        try
        {
            bool isAlive = Attempt(worker, () => worker.Send(job));
            while (isAlive && TakeShare() is int[] share)
            {
                isAlive = Attempt(worker, () => worker.Run(share[0], share.Length).CopyTo(_values, share[0]));
                lock (_gate)
                {
                    _inProgress--;
                    if (!isAlive)
                        _shares.Enqueue(share);
                    Monitor.PulseAll(_gate);
                }

                work.Advance(isAlive ? share.Length : 0);
            }
        }
        finally
        {
            worker.Release();
        }
    }

    // An idle session stays until all others are done, since one of them may still fail.
    private int[]? TakeShare()
    {
        lock (_gate)
        {
            while (_shares.Count == 0 && _inProgress > 0)
            {
                work.Check();
                Monitor.Wait(_gate, PollMilliseconds);
            }

            if (!_shares.TryDequeue(out int[]? share))
                return null;
            _inProgress++;
            return share;
        }
    }

    // Remoting reports a lost session with many kinds of exception.
    private bool Attempt(RemoteWorker worker, Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception error) when (error is not (ClusterException or OperationCanceledException))
        {
            _lastFailure = Wording.Shorten(error.Message, 400);
            work.Warn($"Session {worker.Name} failed, and the other sessions take over its share: {_lastFailure}");
            return false;
        }
    }
}
