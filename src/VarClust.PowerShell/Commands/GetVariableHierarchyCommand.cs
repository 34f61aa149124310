using VarClust.Commands.Parameters;
using VarClust.Data.Reading;
using VarClust.Groupings;
using VarClust.Variables;
using VarClust.Variables.Correlation;
using VarClust.Variables.Gaussian;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Information;
using VarClust.Variables.VarClus;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "VariableHierarchy", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Hierarchy))]
public sealed class GetVariableHierarchyCommand : TableCommand
{
    private static readonly string[] MethodOptions =
    [
        nameof(Linkage),
        nameof(Estimator),
        nameof(Measure),
        nameof(Dissimilarity),
        nameof(GroupColumn),
        nameof(MaximumEigenvalue),
        nameof(MinimumProportion),
        nameof(ClusterCount),
    ];

    private readonly List<ProximityMatrix> _pooled = [];
    private VariableRecipe _recipe = null!;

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

    [Parameter, ValidateRange(0.0, 1e9)]
    public double MaximumEigenvalue { get; set; }

    [Parameter, ValidateRange(0.0, 1.0)]
    public double MinimumProportion { get; set; }

    [Parameter]
    public int ClusterCount { get; set; }

    private protected override DataOptions DataOptions => base.DataOptions with { GroupColumn = GroupColumn };

    private protected override void Begin() =>
        _recipe = Method switch
        {
            VariableMethod.Homogeneity => Taking(new HomogeneityRecipe()),
            VariableMethod.MutualInformation
                when Linkage is Linkage.Average or Linkage.Single or Linkage.Complete or Linkage.Joint => Taking(
                new InformationRecipe(Estimator, Linkage),
                nameof(Linkage),
                nameof(Estimator)
            ),
            VariableMethod.Correlation when Linkage != Linkage.Joint => Taking(
                new CorrelationRecipe(Measure, Dissimilarity, Linkage),
                nameof(Linkage),
                nameof(Measure),
                nameof(Dissimilarity)
            ),
            VariableMethod.MutualInformation or VariableMethod.Correlation => throw ClusterException.NotApplicable(
                $"Linkage {Linkage}",
                $"-Method {Method}"
            ),
            VariableMethod.VarClus => Taking(
                new VarClusTreeRecipe(new(Given(MaximumEigenvalue), Given(MinimumProportion), Given(ClusterCount))),
                nameof(MaximumEigenvalue),
                nameof(MinimumProportion),
                nameof(ClusterCount)
            ),
            _ => Taking(new GaussianRecipe(Method), nameof(GroupColumn)),
        };

    private protected override void Analyze(Func<Work, Dataset> read) =>
        WriteObject(Compute(work => _recipe.Fit(new VariableSubject(read(work), work), work)));

    private protected override bool TakeOther(object input)
    {
        if (input is ClusterResult result)
            return BuildAbove(result);
        if (input is not ProximityMatrix given)
            return false;

        Refuse("a matrix, which already holds the values", nameof(Estimator), nameof(Measure));
        if (!given.HoldsCorrelations)
            Refuse($"a {given.Kind} matrix", nameof(Dissimilarity));
        ProximityMatrix matrix = MatrixSelection.Apply(given, DataOptions);
        if (_recipe.PoolsGroups)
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
        if ((Method == VariableMethod.Homogeneity ? DataOptions.FirstGiven : $"Method {Method}") is string option)
            throw ClusterException.NotApplicable(option, "the tree above a partition");
        WriteObject(
            Compute(work => new AboveClustersRecipe(result.AsPartition(work).Grouping.ClusterOf).Fit(subject, work))
        );
        return true;
    }

    private VariableRecipe Taking(VariableRecipe recipe, params string[] options)
    {
        Refuse($"-Method {Method}", Array.FindAll(MethodOptions, option => Array.IndexOf(options, option) < 0));
        return recipe;
    }
}
