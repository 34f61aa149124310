using VarClust.Groupings;

namespace VarClust;

/// <summary>A cluster of variables. The figures are null when only the variables' dissimilarities are known.</summary>
public sealed class VariableCluster : Cluster
{
    internal VariableCluster(LabelList items, Grouping grouping, int index)
        : base(items, grouping, index) { }

    public int Cluster => Index + 1;

    public override int Size => base.Size;

    /// <summary>The variance of the cluster's score, which is the sum of its members' squared loadings.</summary>
    public double? Homogeneity { get; internal init; }

    public double? SecondEigenvalue { get; internal init; }

    /// <summary>The member with the lowest RSquaredRatio.</summary>
    public string? Representative { get; internal init; }

    public override IReadOnlyList<string> Members => base.Members;
}
