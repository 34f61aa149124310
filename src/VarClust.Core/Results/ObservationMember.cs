namespace VarClust;

/// <summary>One row of a partition.</summary>
public sealed class ObservationMember
{
    internal ObservationMember(string name, int cluster)
    {
        Name = name;
        Cluster = cluster;
    }

    public string Name { get; }

    public int Cluster { get; }

    public override string ToString() => Name;
}
