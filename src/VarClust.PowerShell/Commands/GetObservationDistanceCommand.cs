using VarClust.Commands.Parameters;
using VarClust.Observations.Distances;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "ObservationDistance", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(ProximityMatrix))]
public sealed class GetObservationDistanceCommand : DistanceCommand
{
    private DistanceOptions _distance = new();

    private protected override void Begin() =>
        _distance = DistanceOptions.Create(MethodParameters.Read(this, DistanceOptions.All));

    private protected override void Analyze(Func<Work, Dataset> read) =>
        WriteObject(Compute(work => _distance.MatrixOf(read(work), work)));
}
