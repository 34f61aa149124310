using VarClust.Catalogue;
using VarClust.Commands.Parameters;
using VarClust.Options;
using VarClust.Results;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "ObservationPartition", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Partition))]
public sealed class GetObservationPartitionCommand : PartitionCommand
{
    private Scaling _scalingOfStart = Scaling.Standard;

    [Parameter]
    public SwitchParameter NoScale { get; set; }

    [Parameter]
    public SwitchParameter Balance { get; set; }

    private protected override ClusterKind Kind => ClusterKind.Observation;

    private protected override void Improve(ClusterResult result)
    {
        _scalingOfStart = result.Subject.Coding?.Scaling ?? Scaling.Standard;
        base.Improve(result);
        _scalingOfStart = Scaling.Standard;
    }

    private protected override void Analyze(Func<Work, Dataset> read)
    {
        OptionValues values = MethodParameters.Read(this, Product.RowPartition).Inheriting(_scalingOfStart);
        Func<LabelList, Work, Recipe> recipeFor = ReadRecipe(MethodCatalogue.Find(Product.RowPartition), values);
        WriteObject(
            Compute(work =>
            {
                Dataset data = read(work);
                return recipeFor(data.RowLabels, work).Fit(data, work);
            })
        );
    }
}
