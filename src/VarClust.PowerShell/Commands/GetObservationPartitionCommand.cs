using VarClust.Observations.KMeans;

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
        Func<LabelList, Work, int[]?> readStart = ReadStart();
        var recipe = new RowKMeansRecipe(
            ClusterCount,
            NoScale || _inheritsNoScale,
            Given(StartCount) ?? RowKMeansRecipe.DefaultStartCount,
            Given(Seed) ?? SeededRandom.DrawSeed()
        );
        WriteObject(
            Compute(work =>
            {
                Dataset data = read(work);
                int[]? initial = readStart(data.RowLabels, work);
                return (initial is null ? recipe : recipe with { ClusterCount = initial.Max() + 1, Seed = null }).Fit(
                    data,
                    initial,
                    work
                );
            })
        );
    }
}
