using System.Collections;
using System.Management.Automation.Runspaces;
using VarClust.Commands.Conversion;
using VarClust.IO.Kinds;

namespace VarClust.Commands.Remoting;

/// <summary>
/// Has each session sum the files on its own machine, and merges the summaries. No other machine has those files, so
/// any failure ends the job.
/// </summary>
internal sealed class SharedSummary(string[] paths, bool isLiteral, Hashtable options, int timeoutSeconds)
{
    private const int LongestReason = 600;

    // As in a local run, a file of exactly that name wins over wildcards. The mark tells one file from its namesakes.
    private const string FindFiles = """
        param([string] $Path, [bool] $IsLiteral)
        $found = if (Test-Path -LiteralPath $Path) { Get-Item -LiteralPath $Path -Force }
        elseif (-not $IsLiteral -and (Test-Path -Path $Path)) { Get-Item -Path $Path }
        $files = @{}
        foreach ($file in @($found) | Where-Object { $_ -is [System.IO.FileInfo] }) {
            $mark = [Environment]::MachineName, $file.FullName, $file.Length, $file.LastWriteTimeUtc.Ticks -join '|'
            $files["$($files.Count)"] = [string[]] ($file.FullName, $mark)
        }
        $files
        """;

    private const string SumFiles = """
        param([string[]] $Files, [hashtable] $Options)
        $ProgressPreference = $InformationPreference = 'SilentlyContinue'
        $VarClustHeartbeat = $VarClustPartOnly = $true
        try {
            $summary = Get-Item -LiteralPath $Files -Force -ErrorAction Stop |
                Measure-ClusterData @Options -ErrorAction Stop -WarningAction SilentlyContinue -WarningVariable said
            @{ Summary = [VarClust.Commands.ResultConverter]::GetState($summary); Warnings = [string[]] @($said) }
        }
        catch { @{ Failure = "$_" } }
        """;

    private static readonly string[] LocalParameters = ["Path", "LiteralPath", "InputObject", "Session", "TimeoutSec"];

    /// <summary>
    /// Whether this is the far end. A column that is constant or empty there may be of use in the whole.
    /// </summary>
    public static bool IsPart(PSCmdlet cmdlet) => cmdlet.GetVariableValue("VarClustPartOnly") is true;

    /// <summary>The given parameters that the far end needs, as values that survive remoting.</summary>
    public static Hashtable OptionsOf(PSCmdlet cmdlet) =>
        new(
            cmdlet
                .MyInvocation.BoundParameters.Where(given => !LocalParameters.Contains(given.Key))
                .Where(given => !Cmdlet.CommonParameters.Contains(given.Key))
                .ToDictionary(given => given.Key, given => Portable(given.Value))
        );

    public TableSummary Run(IEnumerable<PSSession> sessions, Work work)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(work.Token);
        var shared = new Work(token: stop.Token);
        Machine[] machines =
        [
            .. sessions
                .DistinctBy(session => session.InstanceId)
                .Select(session => new Machine(new RemoteWorker(session, timeoutSeconds, shared), paths)),
        ];

        work.Begin("Finding the files in the sessions", machines.Length);
        FoundFile[][] found = OnEach(machines, Find, stop, work);
        machines = Assign(machines, found, work);

        work.Begin("Summing in the sessions", machines.Length);
        TableSummary[] summaries = OnEach(machines, machine => Sum(machine, work), stop, work);
        try
        {
            return TableSummary.Merge(summaries, work);
        }
        catch (ClusterException error)
        {
            string read = string.Join("; ", machines.Select(machine => $"{machine.Worker.Name} read {machine.Listed}"));
            throw new ClusterException(error.Fault, error.ErrorId, $"{error.Message} {read}.", error.Target);
        }
    }

    private static object? Portable(object? value) =>
        Inputs.Unwrap(value) switch
        {
            SwitchParameter flag => flag.IsPresent,
            Enum choice => choice.ToString(),
            CultureInfo culture => culture.Name,
            System.Text.Encoding encoding => encoding.WebName,
            IDictionary orders => new Hashtable(
                orders
                    .Keys.Cast<object>()
                    .ToDictionary(Inputs.Text, key => Inputs.Elements(orders[key]).Select(Inputs.Text).ToArray())
            ),
            var plain => plain,
        };

    private static string[] Texts(object? list) => [.. Inputs.Elements(list).Select(Inputs.Text)];

    // The first failure stops the other machines.
    private static T[] OnEach<T>(Machine[] machines, Func<Machine, T> step, CancellationTokenSource stop, Work work)
    {
        T Attempt(Machine machine)
        {
            try
            {
                T result = step(machine);
                work.Advance();
                return result;
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                stop.Cancel();
                throw Failure(machine, error);
            }
        }

        Task<T>[] tasks = Array.ConvertAll(machines, machine => RemoteCall.Detach(() => Attempt(machine)));
        try
        {
            return Task.WhenAll(tasks).GetAwaiter().GetResult();
        }
        catch (OperationCanceledException) when (!work.Token.IsCancellationRequested)
        {
            throw tasks.Select(task => task.Exception?.InnerException).OfType<ClusterException>().First();
        }
    }

    // Remoting reports a lost session with many kinds of exception.
    private static ClusterException Failure(Machine machine, Exception error)
    {
        string loss = $"No summary is made, since it would lack {machine.Listed}.";
        if (error is ClusterException known)
            return new(known.Fault, known.ErrorId, $"{known.Message} {loss}", machine.Files);

        string reason = Wording.Shorten(error.Message, LongestReason).TrimEnd('.', ' ');
        return new(
            Fault.Operation,
            "SessionFailed",
            $"Session {machine.Worker.Name} failed: {reason}. {loss}",
            machine.Files
        );
    }

    // Two sessions on one machine see the same files, which must count once.
    private static Machine[] Assign(Machine[] machines, FoundFile[][] found, Work work)
    {
        HashSet<string> taken = [];
        List<Machine> assigned = [];
        foreach ((Machine machine, FoundFile[] files) in machines.Zip(found))
        {
            string[] own = [.. files.Where(file => taken.Add(file.Mark)).Select(file => file.Path)];
            if (own.Length < files.Length)
                work.Warn(
                    $"Session {machine.Worker.Name} shares {Wording.Count(files.Length - own.Length, "file")} with an "
                        + "earlier session on the same machine. Each file is counted once."
                );
            if (own.Length > 0)
                assigned.Add(machine with { Files = own });
        }

        return [.. assigned];
    }

    private FoundFile[] Find(Machine machine) => [.. paths.SelectMany(path => Find(machine.Worker, path)).Distinct()];

    private IEnumerable<FoundFile> Find(RemoteWorker worker, string path)
    {
        var files = (Hashtable)worker.Invoke(FindFiles, new() { ["Path"] = path, ["IsLiteral"] = isLiteral })!;
        if (files.Count == 0)
            throw new ClusterException(
                Fault.NotFound,
                "FileNotFound",
                $"Session {worker.Name} finds no file {Wording.Literal(path)}. Check the path there, or leave the "
                    + "session out."
            );

        return files
            .Values.Cast<object>()
            .Select(Texts)
            .Select(pair => new FoundFile(pair[0], pair[1]))
            .OrderBy(file => file.Path, StringComparer.Ordinal);
    }

    private TableSummary Sum(Machine machine, Work work)
    {
        machine.Worker.CheckModule();
        var answer = (Hashtable)
            machine.Worker.Invoke(SumFiles, new() { ["Files"] = machine.Files, ["Options"] = options })!;
        if (answer["Failure"] is { } failure)
            throw new InvalidOperationException(Inputs.Text(failure));

        foreach (string warning in Texts(answer["Warnings"]))
            work.Warn($"Session {machine.Worker.Name}: {Wording.Shorten(warning, warning.Length)}");
        return (TableSummary)ResultFile.FromText(Inputs.Text(answer["Summary"]), typeof(TableSummary), work);
    }

    private sealed record FoundFile(string Path, string Mark);

    /// <summary>A session with its files, or with the paths as given until it has resolved them.</summary>
    private sealed record Machine(RemoteWorker Worker, string[] Files)
    {
        public string Listed => Wording.List(Files.Select(Wording.Literal));
    }
}
