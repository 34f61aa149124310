using System.Runtime.InteropServices;
using VarClust.IO.Kinds;
using VarClust.Validation.Stability;

namespace VarClust.Commands;

/// <summary>The far end of Invoke-ClusterStability -Session. The module does not export it.</summary>
[Cmdlet(VerbsLifecycle.Invoke, "ClusterReplicate")]
public sealed class InvokeClusterReplicateCommand : ClusterCommand
{
    /// <summary>The result and the bootstrap's options. The plan is kept in it after the first call.</summary>
    [Parameter(Mandatory = true)]
    public System.Collections.Hashtable Job { get; set; } = [];

    [Parameter(Mandatory = true)]
    public int First { get; set; }

    [Parameter(Mandatory = true)]
    public int Count { get; set; }

    private protected override void End() =>
        WriteObject(
            Compute(
                work =>
                {
                    Job["Plan"] ??= new StabilityPlan(
                        (ClusterResult)ResultFile.FromText(Read<string>("Result"), typeof(ClusterResult), work),
                        Job["Counts"] is null ? null : Read<int[]>("Counts"),
                        Read<bool>("PerCluster"),
                        Read<int>("Seed")
                    );
                    double[] values =
                    [
                        .. ((StabilityPlan)Job["Plan"]!).Run(First, Count, work).SelectMany(replicate => replicate),
                    ];
                    return MemoryMarshal.AsBytes(values.AsSpan()).ToArray();
                },
                Read<int>("Threads")
            )
        );

    private T Read<T>(string key) => (T)LanguagePrimitives.ConvertTo(Job[key], typeof(T), CultureInfo.InvariantCulture);
}
