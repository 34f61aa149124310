using VarClust.Commands.Parameters;
using VarClust.Data.Reading;
using VarClust.Variables;
using VarClust.Variables.KMeans;
using VarClust.Variables.VarClus;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "VariablePartition", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Partition))]
public sealed class GetVariablePartitionCommand : PartitionCommand
{
    [Parameter, OneChoice]
    public PartitionMethod Method { get; set; }

    [Parameter, ValidateRange(0.0, 1e9)]
    public double MaximumEigenvalue { get; set; }

    [Parameter, ValidateRange(0.0, 1.0)]
    public double MinimumProportion { get; set; }

    private protected override ClusterKind Kind => ClusterKind.Variable;

    private protected override void Begin() =>
        Refuse(
            $"-Method {Method}",
            Method == PartitionMethod.KMeans
                ? [nameof(MaximumEigenvalue), nameof(MinimumProportion)]
                : [nameof(StartCount), nameof(Seed), nameof(InitialPartition)]
        );

    private protected override void Analyze(Func<Work, Dataset> read) =>
        Search(work => new VariableSubject(read(work), work));

    private protected override bool TakeOther(object input)
    {
        if (input is not ProximityMatrix given)
            return base.TakeOther(input);
        ProximityMatrix matrix = MatrixSelection.Apply(given, DataOptions);
        Search(work => VariableSubject.Of(matrix, Method.ToString(), work));
        return true;
    }

    private protected override void Improve(ClusterResult result)
    {
        if (Method == PartitionMethod.VarClus)
            throw ClusterException.WrongInput(result, "a table or a matrix for -Method VarClus");
        if (DataOptions.FirstGiven is null && result.Subject is VariableSubject subject)
            Search(_ => subject);
        else
            base.Improve(result);
    }

    private void Search(Func<Work, VariableSubject> read)
    {
        if (Method == PartitionMethod.VarClus)
        {
            var rule = new StoppingRule(Given(MaximumEigenvalue), Given(MinimumProportion), Given(ClusterCount));
            WriteObject(Compute(work => new VarClusPartitionRecipe(rule).Fit(read(work), work)));
            return;
        }

        Func<LabelList, Work, int[]?> readStart = ReadStart();
        (int? starts, int seed) = (Given(StartCount), Given(Seed) ?? SeededRandom.DrawSeed());
        WriteObject(
            Compute(work =>
            {
                VariableSubject subject = read(work);
                VariableKMeansRecipe recipe = readStart(subject.Items, work) is { } initial
                    ? new(initial.Max() + 1, 0, null, initial)
                    : new(ClusterCount, starts ?? VariableKMeansRecipe.DefaultStartCount(subject.Items.Count), seed);
                return recipe.Fit(subject, work);
            })
        );
    }
}
