using System.Management.Automation.Runspaces;
using VarClust.Commands.Conversion;
using VarClust.Commands.Remoting;
using VarClust.Validation.Stability;

namespace VarClust.Commands;

[Cmdlet(VerbsLifecycle.Invoke, "ClusterStability")]
[OutputType(typeof(PartitionStability), typeof(ClusterStability))]
public sealed class InvokeClusterStabilityCommand : ResultCommand
{
    [Parameter, ValidateRange(1, 10_000_000)]
    public int Count { get; set; } = 100;

    [Parameter]
    public int Seed { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public int[]? ClusterCount { get; set; }

    [Parameter]
    public SwitchParameter PerCluster { get; set; }

    [Parameter, ValidateRange(1, 1024)]
    public int ThrottleLimit { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    [Parameter, ValidateRange(2, int.MaxValue)]
    public int TimeoutSec { get; set; } = RemoteCall.DefaultTimeoutSeconds;

    private protected override void Process(ClusterResult result)
    {
        if (Session is null)
            Refuse("a run without -Session", nameof(TimeoutSec));

        if (result.Subject is Variables.VariableSubject { Summary: not null })
            Refuse("a result from a summary, whose shards are quick to resample here", nameof(Session));
        int seed = Given(Seed) ?? SeededRandom.DrawSeed();
        object[] rows = Compute(work => Bootstrap(result, seed, work), ThrottleLimit);
        WriteObject(
            rows.Select(row => row is ClusterStability own ? NamedRows.Of(result, own, own.Cluster - 1) : row),
            enumerateCollection: true
        );
    }

    private object[] Bootstrap(ClusterResult result, int seed, Work work)
    {
        var plan = new StabilityPlan(result, ClusterCount, PerCluster, seed);
        double[][] replicates = Session is null
            ? plan.Run(0, Count, work)
            : new SharedBootstrap(plan, Count, ThrottleLimit, TimeoutSec, work).Run(Session);
        return plan.Summarize(replicates, work);
    }
}
