using System.Runtime.ExceptionServices;
using VarClust.Commands.Errors;
using VarClust.Commands.Parameters;
using VarClust.Commands.Remoting;

namespace VarClust.Commands;

/// <summary>The base of every cmdlet: progress, Ctrl+C and error records.</summary>
public abstract class ClusterCommand : PSCmdlet, IDisposable
{
    private const int QuietMilliseconds = 700;
    private const int PollMilliseconds = 150;
    private const int ProgressId = 0x5643;

    private readonly CancellationTokenSource _stop = new();

    private protected ClusterCommand() { }

    public void Dispose()
    {
        _stop.Dispose();
        GC.SuppressFinalize(this);
    }

    protected sealed override void BeginProcessing() => Guard(Begin);

    protected sealed override void ProcessRecord() => Guard(Process);

    protected sealed override void EndProcessing() => Guard(End);

    protected sealed override void StopProcessing() => _stop.Cancel();

    private protected virtual void Begin() { }

    private protected virtual void Process() { }

    private protected virtual void End() { }

    /// <summary>
    /// Runs the job on its own thread, in the invariant culture, while this one relays its progress and messages.
    /// </summary>
    private protected T Compute<T>(Func<Work, T> job, int threads = 0)
        where T : class
    {
        var work = new Work(threads, _stop.Token);
        T? result = null;
        ExceptionDispatchInfo? failure = null;
        var worker = new Thread(() =>
        {
            try
            {
                CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
                result = job(work);
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        })
        {
            IsBackground = true,
            Name = "VarClust",
        };
        worker.Start();
        Relay(worker, work);
        failure?.Throw();
        return ResultConverter.Attach(result!);
    }

    private protected bool IsGiven(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    /// <summary>
    /// The parameter's value, or null if it was not given. Pass the property itself: its name is taken from the call.
    /// </summary>
    private protected T? Given<T>(T value, [CallerArgumentExpression(nameof(value))] string parameter = "")
        where T : struct => IsGiven(parameter) ? value : null;

    /// <summary>Stops on the first of these parameters that was given: an option is never ignored.</summary>
    private protected void Refuse(string context, params string[] parameters)
    {
        if (Array.Find(parameters, IsGiven) is string given)
            throw ClusterException.NotApplicable(given, context);
    }

    /// <summary>A bad file ends the command, unless it is one of a batch and the caller has asked to go on.</summary>
    private protected void ForEachFile(string[] paths, bool expandWildcards, Action<string> read)
    {
        bool goesOn =
            MyInvocation.BoundParameters.GetValueOrDefault("ErrorAction")
            is ActionPreference.Continue
                or ActionPreference.SilentlyContinue
                or ActionPreference.Ignore;
        bool isBatch = MyInvocation.ExpectingInput || paths.Length > 1;
        foreach (string path in paths)
        {
            string[] files = [];
            Attempt(path, goesOn && isBatch, () => files = Paths.Existing(this, path, expandWildcards));
            foreach (string file in files)
                Attempt(file, goesOn && (isBatch || files.Length > 1), () => read(file));
        }
    }

    private void Attempt(string file, bool mayFail, Action step)
    {
        try
        {
            step();
        }
        catch (ClusterException error) when (mayFail)
        {
            WriteError(ErrorRecords.OfFile(error, file));
        }
    }

    private void Relay(Thread worker, Work work)
    {
        bool showsProgress = false;
        var notes = new List<string>();
        var heartbeat = Heartbeat.IfAsked(this, work);
        try
        {
            for (int waited = PollMilliseconds; !worker.Join(PollMilliseconds); waited += PollMilliseconds)
            {
                work.Check();
                heartbeat?.Poll();
                WriteNotices(work, notes);
                if (waited >= QuietMilliseconds && work.Status is string status)
                {
                    showsProgress = true;
                    WriteProgress(
                        new ProgressRecord(ProgressId, MyInvocation.MyCommand.Name, status)
                        {
                            PercentComplete = (int)(work.Share * 100 ?? -1),
                        }
                    );
                }
            }
        }
        catch
        {
            // The pipeline ends here, by Ctrl+C or by -WarningAction Stop. Give the job a moment to tidy up.
            _stop.Cancel();
            worker.Join(2 * PollMilliseconds);
            throw;
        }

        if (showsProgress)
            WriteProgress(
                new ProgressRecord(ProgressId, MyInvocation.MyCommand.Name, "Done")
                {
                    RecordType = ProgressRecordType.Completed,
                }
            );
        WriteNotices(work, notes);
        if (notes.Count > 0)
            WriteNote($"{string.Join(' ', notes)} -Verbose says more.");
    }

    private void WriteNotices(Work work, List<string> notes)
    {
        while (work.Notices.TryDequeue(out Notice? notice))
        {
            if (notice.Kind == NoticeKind.Warning)
                WriteWarning(notice.Text);
            else if (notice.Kind == NoticeKind.Note)
                notes.Add(notice.Text);
            else
                WriteVerbose(notice.Text);
        }
    }

    // Notes were warnings once. A script that silences those must not start to print, and one that stops on them must
    // stop.
    private void WriteNote(string text)
    {
        object? preference = MyInvocation.BoundParameters.GetValueOrDefault("WarningAction")
            ?? GetVariableValue("WarningPreference");
        ActionPreference action = LanguagePrimitives.TryConvertTo(preference, out ActionPreference given)
            ? given
            : ActionPreference.Continue;
        bool isSilenced =
            action is ActionPreference.SilentlyContinue or ActionPreference.Ignore
            || MyInvocation.Line.Contains("3>", StringComparison.Ordinal);
        if (action == ActionPreference.Stop)
            WriteWarning(text);
        else
            WriteInformation(new HostInformationMessage { Message = text }, isSilenced ? [] : ["PSHOST"]);
    }

    private void Guard(Action step)
    {
        try
        {
            step();
        }
        catch (ClusterException error)
        {
            ThrowTerminatingError(ErrorRecords.Of(error));
        }
        catch (OutOfMemoryException)
        {
            ThrowTerminatingError(ErrorRecords.OutOfMemory());
        }
        catch (OperationCanceledException) when (_stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
    }
}
