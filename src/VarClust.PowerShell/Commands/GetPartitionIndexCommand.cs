using VarClust.Validation;
using VarClust.Variables;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "PartitionIndex")]
[OutputType(typeof(VariableIndex), typeof(ObservationIndex))]
public sealed class GetPartitionIndexCommand : ResultCommand
{
    [Parameter, ValidateNotNullOrEmpty]
    public int[]? ClusterCount { get; set; }

    private protected override void Process(ClusterResult result)
    {
        object[] rows = Compute<object[]>(work => result.Kind == ClusterKind.Variable
            ? VariableIndices.Of(new CutSeries(result, ClusterCount, work), work)
            : ObservationIndices.Of(new CutSeries(result, ClusterCount, work), work));

        // A further type name picks the view with the columns that matter for the method.
        string? view = result.Recipe switch
        {
            GaussianRecipe { WeighsEvidence: true } => "Evidence",
            GaussianRecipe or InformationRecipe => "Information",
            CorrelationRecipe or ConsensusRecipe when result.Kind == ClusterKind.Variable => "Separation",
            _ => null,
        };
        foreach (PSObject row in rows.Select(PSObject.AsPSObject))
        {
            if (view is not null)
                row.TypeNames.Insert(0, $"{typeof(VariableIndex).FullName}#{view}");
            WriteObject(row);
        }
    }
}
