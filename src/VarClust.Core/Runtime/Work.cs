using System.Collections.Concurrent;

namespace VarClust.Runtime;

/// <summary>
/// What a computation needs from its caller: cancellation, threads, and somewhere to leave progress and messages.
/// Any thread may write; the caller polls.
/// </summary>
internal sealed class Work(int threads = 0, CancellationToken token = default)
{
    private readonly HashSet<string> _told = [];
    private long _done;
    private long _total;
    private volatile string? _status;

    public int Threads { get; } = threads > 0 ? threads : Environment.ProcessorCount;

    public CancellationToken Token => token;

    public ConcurrentQueue<Notice> Notices { get; } = new();

    public string? Status => _status;

    /// <summary>The finished share of the current phase, or null when its length is unknown.</summary>
    public double? Share => _total > 0 ? Math.Min(1, Interlocked.Read(ref _done) / (double)_total) : null;

    public void Warn(string text) => Tell(new(text, NoticeKind.Warning));

    /// <summary>Tells of something routine in a few words, and in full to those who ask.</summary>
    public void Note(string brief, string full)
    {
        Tell(new(brief, NoticeKind.Note));
        Explain(full);
    }

    public void Explain(string text) => Tell(new(text, NoticeKind.Explanation));

    public void Begin(string status, long total = 0)
    {
        Check();
        _done = 0;
        _total = total;
        _status = status;
    }

    public void Advance(long amount = 1)
    {
        Check();
        Interlocked.Add(ref _done, amount);
    }

    public void Check() => token.ThrowIfCancellationRequested();

    /// <summary>
    /// For one step of a larger job: it stops with this one, and its progress and messages go nowhere.
    /// </summary>
    public Work Nested(int nestedThreads = 1) => new(nestedThreads, token);

    /// <summary>Runs the body for each index, in parallel. Of several failures, the lowest index's is thrown.</summary>
    public void For(int count, Action<int> body, bool worthThreads = true)
    {
        if (Threads > 1 && count > 1 && worthThreads)
        {
            new ParallelLoop(count, body, token).Run(Math.Min(Threads, count));
            return;
        }

        for (int index = 0; index < count; index++)
        {
            Check();
            body(index);
        }
    }

    /// <summary>Runs the body on ranges (start, end) whose bounds do not depend on the number of threads.</summary>
    public void ForRanges(int count, int rangeLength, Action<int, int> body) =>
        For((count + rangeLength - 1) / rangeLength, range =>
            body(range * rangeLength, Math.Min(count, (range + 1) * rangeLength))
        );

    // A step that is tried twice, such as reading a file in another encoding, need not say the same thing twice.
    private void Tell(Notice notice)
    {
        lock (_told)
        {
            if (_told.Add(notice.Text))
                Notices.Enqueue(notice);
        }
    }
}
