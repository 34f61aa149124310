namespace VarClust;

/// <summary>One row of a partition.</summary>
public sealed class ObservationMember
{
    internal ObservationMember(string name, int cluster) => (Name, Cluster) = (name, cluster);

    public string Name { get; }

    public int Cluster { get; }

    public override string ToString() => Name;
}
