using VarClust.Commands.Conversion;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "ClusterMember")]
[OutputType(typeof(VariableMember), typeof(ObservationMember))]
public sealed class GetClusterMemberCommand : ResultCommand
{
    [Parameter, ValidateNotNullOrEmpty]
    public int[]? Cluster { get; set; }

    private protected override void Process(ClusterResult result)
    {
        Partition partition = AsPartition(result);
        int[] clusters = Cluster ?? Vectors.Sequence(partition.ClusterCount, 1);
        foreach (int cluster in clusters)
        {
            if (cluster < 1 || cluster > partition.ClusterCount)
                throw ClusterException.BadArgument(
                    "ClusterOutOfRange",
                    $"-Cluster is {cluster}, but the clusters are numbered 1 to {partition.ClusterCount}.",
                    cluster
                );
        }

        foreach (int cluster in clusters)
            WriteObject(
                partition.Summary.MemberRows(cluster - 1).Select(row => NamedRows.Of(partition, row, cluster - 1)),
                enumerateCollection: true
            );
    }
}
