namespace VarClust;

/// <summary>How well one cluster comes back when the rows are resampled (Hennig 2007).</summary>
public sealed class ClusterStability
{
    private readonly double[] _replicates;

    internal ClusterStability(int clusterCount, int cluster, double[] replicates)
    {
        ClusterCount = clusterCount;
        Cluster = cluster;
        _replicates = replicates;
    }

    public int ClusterCount { get; }

    public int Cluster { get; }

    public int Size { get; internal init; }

    /// <summary>
    /// The mean of its best Jaccard agreement with a refitted cluster; null if no sample drew any of its rows.
    /// </summary>
    public double? MeanJaccard => _replicates.Length == 0 ? null : _replicates.Average();

    /// <summary>Its first few members, as one text.</summary>
    public string Members { get; internal init; } = "";

    public int Seed { get; internal init; }

    /// <summary>The agreement in each replicate that drew any of its rows.</summary>
    public double[] GetReplicates() => [.. _replicates];

    /// <summary>The names that a view must tell this row's from.</summary>
    internal LabelList? Peers { get; init; }

    internal IReadOnlyList<string> MemberNames { get; init; } = [];
}
