using System.Collections;
using System.Management.Automation.Runspaces;
using System.Runtime.InteropServices;
using VarClust.Commands.Conversion;

namespace VarClust.Commands.Remoting;

/// <summary>
/// One remoting session at work. The scripts are constants: all else travels as parameters.
/// </summary>
internal sealed class RemoteWorker(PSSession session, int timeoutSeconds, Work work)
{
    private const int SecondsToTidy = 2;

    private const string FindModule = """
        param([string] $Version)
        if (-not (Get-Module VarClust)) { Import-Module VarClust -RequiredVersion $Version -Global -ErrorAction Ignore }
        if (-not (Get-Module VarClust)) { Import-Module VarClust -Global -ErrorAction Ignore }
        $module = Get-Module VarClust | Select-Object -First 1
        if (-not $module) { return '' }

        # After an upgrade in a running session, the manifest may be newer than the code.
        $cmdlet = $module.ExportedCmdlets.Values | Select-Object -First 1
        if ($cmdlet) { $cmdlet.ImplementingType.Assembly.GetName().Version.ToString(3) } else { "$($module.Version)" }
        """;

    private const string Keep = "param([string] $Key, [hashtable] $Job) Set-Variable $Key $Job -Scope Global";
    private const string Forget = "param([string] $Key) Remove-Variable $Key -Scope Global -ErrorAction Ignore";

    private const string RunShare = """
        param([string] $Key, [int] $First, [int] $Count)
        & (Get-Module VarClust | Select-Object -First 1) {
            $ProgressPreference = 'SilentlyContinue'
            $VarClustHeartbeat = $true
            $InformationPreference = 'SilentlyContinue'
            Invoke-ClusterReplicate -Job $args[0] -First $args[1] -Count $args[2]
        } (Get-Variable $Key -Scope Global -ValueOnly) $First $Count
        """;

    private readonly string _key = $"VarClustJob{Guid.NewGuid():N}";

    public string Name => $"{session.Name} on {session.ComputerName}";

    public void CheckModule()
    {
        string own = typeof(RemoteWorker).Assembly.GetName().Version!.ToString(3);
        string found = Inputs.Text(Invoke(FindModule, new() { ["Version"] = own }));
        if (found == own)
            return;

        bool isMissing = found.Length == 0;
        string has = isMissing ? "no VarClust" : "VarClust " + Wording.Shorten(found, 30);
        throw new ClusterException(
            Fault.Operation,
            isMissing ? "RemoteModuleMissing" : "RemoteModuleDiffers",
            $"Session {Name} has {has}, and needs version {own}. "
                + "Install it there and open a new session, or import it in one that has loaded no other.",
            session
        );
    }

    public void Send(Hashtable job) => Invoke(Keep, new() { ["Key"] = _key, ["Job"] = job });

    public double[][] Run(int first, int count)
    {
        var parameters = new Hashtable
        {
            ["Key"] = _key,
            ["First"] = first,
            ["Count"] = count,
        };
        byte[] bytes = (byte[])Invoke(RunShare, parameters)!;
        double[] values = MemoryMarshal.Cast<byte, double>(bytes).ToArray();

        return [.. values.Chunk(values.Length / count)];
    }

    /// <summary>Frees the data in the session, if it is still there to ask.</summary>
    public void Release()
    {
        if (session.Runspace.RunspaceAvailability != RunspaceAvailability.Available)
            return;
        try
        {
            RemoteCall.Invoke(session, Forget, new() { ["Key"] = _key }, SecondsToTidy, CancellationToken.None);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            work.Explain($"Session {Name} could not be tidied: {error.Message}");
        }
    }

    public object? Invoke(string script, Hashtable parameters) =>
        RemoteCall.Invoke(session, script, parameters, timeoutSeconds, work.Token);
}
