namespace VarClust;

/// <summary>The indices of one partition of variables. One that is undefined or too costly is null.</summary>
public sealed class VariableIndex
{
    internal VariableIndex(int clusterCount) => ClusterCount = clusterCount;

    public int ClusterCount { get; }

    public double? Homogeneity { get; internal init; }

    public double? CohesionGain { get; internal init; }

    public double? MaximumSecondEigenvalue { get; internal init; }

    public double? AverageDiameter { get; internal init; }

    public double? MinimumDiameter { get; internal init; }

    public double? AverageSplit { get; internal init; }

    public double? MaximumSplit { get; internal init; }

    public double? Redundancy { get; internal init; }

    public double? LogBayesFactor { get; internal init; }

    public double? Silhouette { get; internal init; }
}
