using VarClust.Catalogue;
using VarClust.Commands.Conversion;
using VarClust.Commands.Parameters;
using VarClust.Options;
using VarClust.Results;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "ObservationPartition", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Partition))]
public sealed class GetObservationPartitionCommand : PartitionCommand
{
    private Scaling _scalingOfStart = Scaling.Standard;

    [Parameter, OneChoice]
    public ObservationPartitionMethod Method { get; set; }

    [Parameter]
    public SwitchParameter NoScale { get; set; }

    [Parameter]
    public SwitchParameter Balance { get; set; }

    private protected override ClusterKind Kind => ClusterKind.Observation;

    private MethodEntry ChosenMethod
    {
        get
        {
            bool asksForKMeans = !IsGiven(nameof(Method)) && (HasStart || IsGiven(nameof(ClusterCount)));
            ObservationPartitionMethod method = asksForKMeans ? ObservationPartitionMethod.KMeans : Method;
            if (HasStart && method != ObservationPartitionMethod.KMeans)
                throw ClusterException.NotApplicable("Method", "a search from a given partition, which is by KMeans");
            return MethodCatalogue.Find(Product.RowPartition, method.ToString());
        }
    }

    private protected override bool TakeOther(object input)
    {
        if (ProjectedRows.Reader(input) is not { } read)
            return base.TakeOther(input);

        Analyze(Compute(read));
        return true;
    }

    private protected override void Improve(ClusterResult result)
    {
        if (result.Recipe.Projection is { } projection)
        {
            Analyze(new ProjectedRows(result.Subject.RequireData("Improving a partition"), projection));
            return;
        }

        _scalingOfStart = result.Subject.Coding?.Scaling ?? Scaling.Standard;
        base.Improve(result);
        _scalingOfStart = Scaling.Standard;
    }

    private protected override void Analyze(Func<Work, Dataset> read)
    {
        OptionValues values = MethodParameters.Read(this, ChosenMethod).Inheriting(_scalingOfStart);
        Func<LabelList, Work, Recipe> recipeFor = ReadRecipe(ChosenMethod, values);
        WriteObject(
            Compute(work =>
            {
                Dataset data = read(work);
                return recipeFor(data.RowLabels, work).Fit(data, work);
            })
        );
    }

    private void Analyze(ProjectedRows rows)
    {
        OptionValues values = MethodParameters.Read(this, ChosenMethod);
        Func<LabelList, Work, Recipe> recipeFor = ReadRecipe(ChosenMethod, values);
        Recipe recipe = rows.Adapt(Compute(work => recipeFor(rows.Data.RowLabels, work)), DataOptions);
        WriteObject(Compute(work => recipe.Fit(rows.Data, work)));
    }
}
