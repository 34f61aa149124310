using VarClust.Groupings;
using VarClust.Observations.Profiles;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "ClusterProfile")]
[OutputType(typeof(ClusterProfile))]
public sealed class GetClusterProfileCommand : ResultCommand
{
    private protected override void Process(ClusterResult result)
    {
        RequireKind(result, ClusterKind.Observation, "Get-ClusterMember");
        Dataset data = result.Subject.RequireData("A profile");
        Partition partition = AsPartition(result);
        WriteObject(Compute(work => Profiler.Profile(data, partition.Grouping, work)), enumerateCollection: true);
    }
}
