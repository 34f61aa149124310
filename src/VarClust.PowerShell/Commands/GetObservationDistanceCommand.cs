using VarClust.Observations.Distances;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "ObservationDistance", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(ProximityMatrix))]
public sealed class GetObservationDistanceCommand : DistanceCommand
{
    private protected override void Analyze(Func<Work, Dataset> read)
    {
        DistanceOptions distance = Distance;
        WriteObject(Compute(work => distance.MatrixOf(read(work), work)));
    }
}
