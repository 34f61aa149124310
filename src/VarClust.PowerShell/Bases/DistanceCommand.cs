using VarClust.Commands.Parameters;
using VarClust.Observations.Distances;
using VarClust.Reading.Shaping.Sources;

namespace VarClust.Commands;

/// <summary>A cmdlet that measures distances between rows.</summary>
public abstract class DistanceCommand : TableCommand
{
    private protected DistanceCommand() { }

    [Parameter, OneChoice]
    public DistanceMetric Metric { get; set; }

    [Parameter, Fraction]
    public double Power { get; set; }

    [Parameter]
    public SwitchParameter NoScale { get; set; }

    [Parameter]
    public SwitchParameter Balance { get; set; }

    private protected override DataOptions DataOptions =>
        base.DataOptions with
        {
            KeptConstants = new DistanceOptions(Metric).KeptConstants,
        };
}
