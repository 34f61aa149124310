using VarClust.Catalogue;
using VarClust.Commands.Parameters;
using VarClust.Options;
using VarClust.Results;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "ObservationPartition", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Partition))]
public sealed class GetObservationPartitionCommand : PartitionCommand
{
    private bool _inheritsNoScale;

    [Parameter]
    public SwitchParameter NoScale { get; set; }

    private protected override ClusterKind Kind => ClusterKind.Observation;

    private protected override void Improve(ClusterResult result)
    {
        _inheritsNoScale = !IsGiven(nameof(NoScale)) && result.Subject.Coding is { Scaled: false };
        base.Improve(result);
        _inheritsNoScale = false;
    }

    private protected override void Analyze(Func<Work, Dataset> read)
    {
        OptionValues values = MethodParameters.Read(this, Product.RowPartition);
        if (_inheritsNoScale)
            values = values.With(CommonOptions.NoScale, true);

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
