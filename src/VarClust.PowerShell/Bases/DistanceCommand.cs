using VarClust.Commands.Parameters;
using VarClust.Observations.Distances;

namespace VarClust.Commands;

/// <summary>A cmdlet that measures distances between rows.</summary>
public abstract class DistanceCommand : TableCommand
{
    private protected DistanceCommand() { }

    [Parameter, OneChoice]
    public DistanceMetric Metric { get; set; }

    [Parameter]
    public double Power { get; set; }

    [Parameter]
    public SwitchParameter NoScale { get; set; }

    private protected DistanceOptions Distance => new(Metric, Given(Power), NoScale);

    private protected override void Begin() => Distance.Validate();
}
