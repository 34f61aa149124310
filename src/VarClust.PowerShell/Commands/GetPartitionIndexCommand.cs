using VarClust.IO.Pictures;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "PartitionIndex")]
[OutputType(typeof(VariableIndex), typeof(ObservationIndex))]
public sealed class GetPartitionIndexCommand : ResultCommand
{
    [Parameter, ValidateNotNullOrEmpty]
    public int[]? ClusterCount { get; set; }

    private protected override void Process(ClusterResult result)
    {
        foreach (
            PSObject row in Compute(work => IndexChoice.Measure(result, ClusterCount, work)).Select(PSObject.AsPSObject)
        )
        {
            // A further type name picks the view with the columns that matter for the method.
            if (IndexChoice.For(result).View is string view)
                row.TypeNames.Insert(0, $"{typeof(VariableIndex).FullName}#{view}");
            WriteObject(row);
        }
    }
}
