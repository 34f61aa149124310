using System.Collections;
using System.Diagnostics;
using System.Management.Automation.Runspaces;

namespace VarClust.Commands.Remoting;

/// <summary>
/// Runs one script in a session, and gives it up when it stays silent. Starting, stopping and disposing all block on a
/// frozen machine, so each is left to a thread that nobody has to wait for.
/// </summary>
internal static class RemoteCall
{
    public const int DefaultTimeoutSeconds = 120;

    private const int MillisecondsToClose = 500;
    private const int MillisecondsToStop = 2000;
    private const int PollMilliseconds = 100;

    public static object? Invoke(
        PSSession session,
        string script,
        Hashtable parameters,
        int timeoutSeconds,
        CancellationToken token
    )
    {
        token.ThrowIfCancellationRequested();
        var shell = PowerShell.Create();
        shell.Runspace = session.Runspace;
        shell.AddScript(script, useLocalScope: true).AddParameters(parameters);
        long lastHeard = Stopwatch.GetTimestamp();
        PSDataCollection<InformationRecord> beats = shell.Streams.Information;
        beats.DataAdded += (_, _) =>
        {
            Volatile.Write(ref lastHeard, Stopwatch.GetTimestamp());
            beats.Clear();
        };

        Task<object?> call = Detach(() => Finish(shell));
        while (Task.WaitAny([call], PollMilliseconds, CancellationToken.None) < 0)
        {
            TimeSpan silence = Stopwatch.GetElapsedTime(Volatile.Read(ref lastHeard));
            if (!token.IsCancellationRequested && silence.TotalSeconds < timeoutSeconds)
                continue;

            Detach(() => shell.BeginStop(null, null));
            Task.WaitAny([call], MillisecondsToStop, CancellationToken.None);
            token.ThrowIfCancellationRequested();
            throw new TimeoutException(
                $"It gave no sign of life for {Wording.Count(timeoutSeconds, "second")}. If it is only slow, raise "
                    + "-TimeoutSec."
            );
        }

        return call.GetAwaiter().GetResult();
    }

    /// <summary>For work that mostly waits, and so gets a thread of its own.</summary>
    public static Task<T> Detach<T>(Func<T> step) => Task.Factory.StartNew(step, TaskCreationOptions.LongRunning);

    private static object? Finish(PowerShell shell)
    {
        using (shell)
        {
            IAsyncResult run = shell.BeginInvoke();
            run.AsyncWaitHandle.WaitOne();

            // PowerShell ends the whole process if anything is written to a dead SSH connection before it has closed
            // it, and disposing writes.
            if (shell.InvocationStateInfo.State != PSInvocationState.Completed)
                Thread.Sleep(MillisecondsToClose);
            PSDataCollection<PSObject> output = shell.EndInvoke(run);
            if (shell.InvocationStateInfo.State != PSInvocationState.Completed || shell.Streams.Error.Count > 0)
                throw new InvalidOperationException(
                    shell.Streams.Error.FirstOrDefault()?.ToString() ?? "The command did not finish."
                );
            return output.Count == 0 ? null : output[0].BaseObject;
        }
    }
}
