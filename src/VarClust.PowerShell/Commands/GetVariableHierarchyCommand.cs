using VarClust.Catalogue;
using VarClust.Commands.Parameters;
using VarClust.Reading.Shaping;
using VarClust.Reading.Shaping.Sources;
using VarClust.Results;
using VarClust.Variables;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Signed;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "VariableHierarchy", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Hierarchy))]
public sealed class GetVariableHierarchyCommand : TableCommand
{
    private readonly List<ProximityMatrix> _pooled = [];
    private Recipe _recipe = null!;

    [Parameter, OneChoice]
    public VariableMethod Method { get; set; }

    [Parameter, OneChoice]
    public Linkage Linkage { get; set; } = Linkage.Average;

    [Parameter, OneChoice]
    public InformationEstimator Estimator { get; set; }

    [Parameter, OneChoice, ValidateSet("Pearson", "Spearman", "Kendall")]
    public SimilarityMeasure Measure { get; set; } = SimilarityMeasure.Pearson;

    [Parameter, OneChoice]
    public CorrelationDissimilarity Dissimilarity { get; set; }

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string? GroupColumn { get; set; }

    [Parameter, ValidateRange(0.0, 1e9), Fraction]
    public double MaximumEigenvalue { get; set; }

    [Parameter, ValidateRange(0.0, 1.0), Fraction]
    public double MinimumProportion { get; set; }

    [Parameter]
    public int ClusterCount { get; set; }

    private protected override DataOptions DataOptions => base.DataOptions with { GroupColumn = GroupColumn };

    private protected override void Begin()
    {
        MethodEntry method = MethodCatalogue.Find(Product.VariableTree, Method.ToString());
        _recipe = method.Create(MethodParameters.Read(this, method));
        if (!method.Takes(Accepts.Groups))
            Refuse($"-Method {Method}", nameof(GroupColumn));
    }

    private protected override void Analyze(Func<Work, Dataset> read) =>
        WriteObject(Compute(work => _recipe.Fit(read(work), work)));

    private protected override void AnalyzeSummary(TableSummary summary)
    {
        TableSummary chosen = summary.Select(DataOptions);
        WriteObject(Compute(work => ((VariableRecipe)_recipe).Fit(VariableSubject.Of(chosen, work), work)));
    }

    private protected override bool TakeOther(object input)
    {
        if (input is ClusterResult result)
            return BuildAbove(result);
        if (input is not ProximityMatrix given)
            return false;

        Refuse("a matrix, which already holds the values", MethodParameters.NeedingRows(_recipe.Method));
        if (!given.HoldsCorrelations)
            Refuse($"a {given.Kind} matrix", nameof(Dissimilarity));
        ProximityMatrix matrix = MatrixSelection.Apply(given, DataOptions);
        if (_recipe.Method.Takes(Accepts.Groups))
            _pooled.Add(matrix);
        else
            WriteObject(Compute(work => _recipe.Fit([matrix], work)));
        return true;
    }

    private protected override void End()
    {
        base.End();
        if (_pooled.Count > 0)
            WriteObject(Compute(work => _recipe.Fit(_pooled, work)));
    }

    private bool BuildAbove(ClusterResult result)
    {
        if (result.Subject is not VariableSubject subject)
            throw ClusterException.WrongInput(result, "a table, a matrix, or a partition of a table's variables");
        string? option = Method is VariableMethod.Homogeneity or VariableMethod.Signed
            ? DataOptions.FirstGiven
            : $"Method {Method}";
        if (option is not null)
            throw ClusterException.NotApplicable(option, "the tree above a partition");
        bool isSigned = IsGiven(nameof(Method)) ? Method == VariableMethod.Signed : result.Recipe.IsSigned;
        WriteObject(
            Compute(work =>
            {
                int[] leaves = result.AsPartition(work).Grouping.ClusterOf;
                Recipe recipe = isSigned ? new SignedAboveClustersRecipe(leaves) : new AboveClustersRecipe(leaves);
                return ((VariableRecipe)recipe.After(result)).Fit(subject, work);
            })
        );
        return true;
    }
}
