using VarClust.Catalogue;
using VarClust.Commands.Parameters;
using VarClust.Options;
using VarClust.Reading.Shaping;
using VarClust.Reading.Shaping.Sources;
using VarClust.Results;
using VarClust.Variables;
using VarClust.Variables.Automatic;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "VariablePartition", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Partition))]
public sealed class GetVariablePartitionCommand : PartitionCommand
{
    [Parameter, OneChoice]
    public PartitionMethod Method { get; set; }

    [Parameter, ValidateRange(0.0, 1e9), Fraction]
    public double MaximumEigenvalue { get; set; }

    [Parameter, ValidateRange(0.0, 1.0), Fraction]
    public double MinimumProportion { get; set; }

    [Parameter, ValidateRange(0.0, 1.0), Fraction]
    public double MinimumCorrelation { get; set; }

    [Parameter, OneChoice]
    public SimilarityMeasure Measure { get; set; } = SimilarityMeasure.Pearson;

    [Parameter, ValidateRange(0.0, 1.0), Fraction]
    public double Penalty { get; set; }

    [Parameter, OneChoice]
    public GroupLevel Level { get; set; }

    private protected override ClusterKind Kind => ClusterKind.Variable;

    private MethodEntry Entry => MethodCatalogue.Find(Product.VariablePartition, ChosenMethod.ToString());

    // A count or a start asks for k-means.
    private PartitionMethod ChosenMethod =>
        Given(Method)
        ?? (IsGiven(nameof(ClusterCount)) || HasStart ? PartitionMethod.KMeans : PartitionMethod.Automatic);

    private OptionValues Options => MethodParameters.Read(this, Entry);

    private protected override void Begin()
    {
        // A start may yet come down the pipeline, and change the method.
        if (!IsGiven(nameof(Method)) && !IsGiven(nameof(ClusterCount)))
            return;

        Entry.Check(Options);
        if (!Entry.Takes(CommonOptions.Initial))
            Refuse($"-Method {Method}", nameof(InitialPartition));
    }

    private protected override void Analyze(Func<Work, Dataset> read) =>
        Search(work => new VariableSubject(read(work), work));

    private protected override void AnalyzeSummary(TableSummary summary)
    {
        TableSummary chosen = summary.Select(DataOptions);
        Search(work => VariableSubject.Of(chosen, work));
    }

    private protected override bool TakeOther(object input)
    {
        if (input is Partition { Recipe: AutomaticRecipe } found && IsGiven(nameof(Level)))
        {
            var recipe = (AutomaticRecipe)Entry.Create(Options);
            DataOptions options = DataOptions;
            ClusterResult Refitted(Work work) =>
                recipe.Fit(
                    DatasetBuilder.Refine(found.Subject.RequireData("Choosing other columns"), options, work),
                    work
                );
            WriteObject(Compute(work => options.FirstGiven is null ? recipe.LevelOf(found, work) : Refitted(work)));
            return true;
        }

        if (input is not ProximityMatrix given)
            return base.TakeOther(input);
        ProximityMatrix matrix = MatrixSelection.Apply(given, DataOptions);
        string method = Entry.Name;
        Search(work => VariableSubject.Of(matrix, method, work));
        return true;
    }

    private protected override void Improve(ClusterResult result)
    {
        if (!Entry.Takes(CommonOptions.Initial))
            throw ClusterException.WrongInput(result, $"a table or a matrix for -Method {Method}");
        if (DataOptions.FirstGiven is null && result.Subject is VariableSubject subject)
            Search(_ => subject);
        else
            base.Improve(result);
    }

    private void Search(Func<Work, VariableSubject> read)
    {
        Func<LabelList, Work, Recipe> recipeFor = ReadRecipe(Entry, Options);
        WriteObject(
            Compute(work =>
            {
                VariableSubject subject = read(work);
                var recipe = (VariableRecipe)recipeFor(subject.Items, work);
                return recipe.CheckAndFit(subject, work);
            })
        );
    }
}
