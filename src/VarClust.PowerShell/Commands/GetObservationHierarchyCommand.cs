using VarClust.Commands.Parameters;
using VarClust.Data.Reading;
using VarClust.Observations.Agglomerative;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "ObservationHierarchy", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Hierarchy))]
public sealed class GetObservationHierarchyCommand : DistanceCommand
{
    [Parameter, OneChoice, ValidateSet("Ward", "Single", "Complete", "Average", "Weighted", "Centroid", "Median")]
    public Linkage Linkage { get; set; }

    private protected override void Analyze(Func<Work, Dataset> read)
    {
        var recipe = new AgglomerativeRecipe(Linkage, Distance);
        WriteObject(Compute(work => recipe.Fit(read(work), work)));
    }

    private protected override bool TakeOther(object input)
    {
        if (input is not ProximityMatrix given)
            return false;

        ProximityMatrix matrix = MatrixSelection.Apply(given, DataOptions);
        Refuse("a matrix, which already holds the distances", nameof(Metric), nameof(Power), nameof(NoScale));
        WriteObject(Compute(work => new AgglomerativeRecipe(Linkage, null).Fit(matrix, work)));
        return true;
    }
}
