using VarClust.Groupings;

namespace VarClust;

/// <summary>A cluster of rows.</summary>
public sealed class ObservationCluster : Cluster
{
    internal ObservationCluster(LabelList items, Grouping grouping, int index)
        : base(items, grouping, index) { }

    public int Cluster => Index + 1;

    public override int Size => base.Size;

    /// <summary>
    /// The rows' squared distances from their centre, with all rows' weights summing to 1. Null without the rows.
    /// </summary>
    public double? Inertia { get; internal init; }

    /// <summary>For a cluster of a divisive tree, the conditions that lead to it.</summary>
    public string? Rule { get; internal init; }

    public override IReadOnlyList<string> Members => base.Members;
}
