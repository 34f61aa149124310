using VarClust.Results;

namespace VarClust.Maps;

/// <summary>Places rows on the axes of a map of a table.</summary>
internal sealed class AxisProjection(FactorMap map) : Projection
{
    public FactorMap Map => map;

    public override int Count => map.Axes.Count;

    public override string Description =>
        map.Method == MapMethod.Correspondence
            ? Wording.Count(Count, "correspondence axis", "correspondence axes")
            : Wording.Count(Count, "principal axis", "principal axes");

    protected override string Prefix => "Axis";

    public override Projection Refit(Dataset sample, Work work) => new AxisProjection(map.Refit(sample, work));

    protected override double[][] Coordinates(Dataset rows, Work work) => map.Project(rows, work);
}
