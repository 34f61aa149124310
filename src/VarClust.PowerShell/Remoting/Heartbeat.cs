using System.Diagnostics;

namespace VarClust.Commands.Remoting;

/// <summary>
/// Tells the caller of a remote job that it is alive. A job that neither advances nor computes, such as one that waits
/// on a dead disk, falls silent.
/// </summary>
internal sealed class Heartbeat(PSCmdlet cmdlet, Work work)
{
    /// <summary>The variable by which a remote script asks for beats.</summary>
    public const string Variable = "VarClustHeartbeat";

    // Waiting takes a little processor time too.
    private const double LeastBusyShare = 0.03;

    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.5);

    private readonly Stopwatch _sinceLook = Stopwatch.StartNew();
    private TimeSpan _processorTime = ProcessorTime();
    private (string? Status, double? Share) _progress;

    public static Heartbeat? IfAsked(PSCmdlet cmdlet, Work work) =>
        cmdlet.GetVariableValue(Variable) is true ? new(cmdlet, work) : null;

    public void Poll()
    {
        if (_sinceLook.Elapsed < Interval)
            return;

        TimeSpan processorTime = ProcessorTime();
        bool isBusy = processorTime - _processorTime > _sinceLook.Elapsed * LeastBusyShare;
        if (isBusy || _progress != (work.Status, work.Share))
            cmdlet.WriteInformation(Variable, []);
        _progress = (work.Status, work.Share);
        _processorTime = ProcessorTime();
        _sinceLook.Restart();
    }

    private static TimeSpan ProcessorTime()
    {
        using var process = Process.GetCurrentProcess();
        return process.TotalProcessorTime;
    }
}
