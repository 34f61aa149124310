using VarClust.Validation.Indices;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "PartitionIndex")]
[OutputType(typeof(VariableIndex), typeof(ObservationIndex))]
public sealed class GetPartitionIndexCommand : ResultCommand
{
    [Parameter, ValidateNotNullOrEmpty]
    public int[]? ClusterCount { get; set; }

    private protected override void Process(ClusterResult result)
    {
        object[] indices = Compute(work => PartitionIndices.Measure(result, ClusterCount, work));
        string? view = PartitionIndices.Preferred(result).View;
        foreach (PSObject row in indices.Select(PSObject.AsPSObject))
        {
            // A further type name picks the view with the columns that matter for the method.
            if (view is not null)
                row.TypeNames.Insert(0, $"{typeof(VariableIndex).FullName}#{view}");
            WriteObject(row);
        }
    }
}
