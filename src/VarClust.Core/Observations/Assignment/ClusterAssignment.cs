namespace VarClust;

/// <summary>The cluster of one row.</summary>
public sealed class ClusterAssignment
{
    internal ClusterAssignment(string id, int cluster)
    {
        Id = id;
        Cluster = cluster;
    }

    public string Id { get; }

    public int Cluster { get; }
}
