namespace VarClust;

/// <summary>The indices of one partition of rows. One that is undefined or too costly is null.</summary>
public sealed class ObservationIndex
{
    internal ObservationIndex(int clusterCount) => ClusterCount = clusterCount;

    public int ClusterCount { get; }

    public double? ExplainedInertia { get; internal init; }

    public double? SemiPartialRSquared { get; internal init; }

    public double? CalinskiHarabasz { get; internal init; }

    public double? DaviesBouldin { get; internal init; }

    public double? Dunn { get; internal init; }

    public double? Silhouette { get; internal init; }
}
