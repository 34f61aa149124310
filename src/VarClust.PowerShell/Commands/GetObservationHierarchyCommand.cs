using VarClust.Catalogue;
using VarClust.Commands.Conversion;
using VarClust.Commands.Parameters;
using VarClust.Reading.Shaping;
using VarClust.Results;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "ObservationHierarchy", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Hierarchy))]
public sealed class GetObservationHierarchyCommand : DistanceCommand
{
    private Recipe _recipe = null!;

    [Parameter, OneChoice, ValidateSet("Ward", "Single", "Complete", "Average", "Weighted", "Centroid", "Median")]
    public Linkage Linkage { get; set; }

    [Parameter, OneChoice]
    public ObservationMethod Method { get; set; }

    [Parameter(DontShow = true)]
    public int ClusterCount { get; set; }

    private protected override void Begin()
    {
        if (IsGiven(nameof(ClusterCount)))
            throw ClusterException.BadArgument(
                "OptionNotApplicable",
                $"-ClusterCount does not apply to a tree. {MethodParameters.CutAdvice(ClusterCount)}",
                nameof(ClusterCount)
            );
        MethodEntry method = MethodCatalogue.Find(Product.RowTree, Method.ToString());
        _recipe = method.Create(MethodParameters.Read(this, method));
    }

    private protected override void Analyze(Func<Work, Dataset> read) =>
        WriteObject(Compute(work => _recipe.Fit(read(work), work)));

    private protected override bool TakeOther(object input)
    {
        if (ProjectedRows.Reader(input) is { } read)
        {
            ProjectedRows rows = Compute(read);
            Recipe recipe = rows.Adapt(_recipe, DataOptions);
            WriteObject(Compute(work => recipe.Fit(rows.Data, work)));
            return true;
        }

        if (input is not ProximityMatrix given)
            return false;

        ProximityMatrix matrix = MatrixSelection.Apply(given, DataOptions);
        Refuse("a matrix, which already holds the distances", MethodParameters.NeedingRows(_recipe.Method));
        WriteObject(Compute(work => _recipe.Fit([matrix], work)));
        return true;
    }
}
