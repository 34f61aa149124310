using VarClust.Commands.Conversion;
using VarClust.Observations.Assignment;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "ClusterAssignment")]
[OutputType(typeof(ClusterAssignment))]
public sealed class GetClusterAssignmentCommand : NewRowsCommand
{
    private protected override void Process(ClusterResult result)
    {
        RequireKind(result, ClusterKind.Observation, "Get-ClusterMember or Get-ClusterScore");
        Partition partition = AsPartition(result);
        Dataset? rows = ReadNewRows(partition.Subject, "Assigning new rows", Assigner.NeededVariables(partition));
        int[] clusters = rows is null
            ? partition.Grouping.ClusterOf
            : Compute(work => Assigner.Assign(partition, rows, work));
        LabelList labels = rows?.RowLabels ?? partition.Subject.Items;
        for (int row = 0; row < clusters.Length; row++)
            WriteObject(NamedRows.Of(partition, new ClusterAssignment(labels[row], clusters[row] + 1), clusters[row]));
    }
}
