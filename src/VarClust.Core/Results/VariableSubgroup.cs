namespace VarClust;

/// <summary>Two or more variables of a broad group that are also in one fine group.</summary>
public sealed class VariableSubgroup
{
    internal VariableSubgroup(int cluster, int subgroup, VariableCluster figures)
    {
        Cluster = cluster;
        Subgroup = subgroup;
        Figures = figures;
    }

    /// <summary>The broad group.</summary>
    public int Cluster { get; }

    /// <summary>Its number within that group, from 1.</summary>
    public int Subgroup { get; }

    public int Size => Figures.Size;

    /// <summary>The variance of its own score.</summary>
    public double? Homogeneity => Figures.Homogeneity;

    public double? Alpha => Figures.Alpha;

    public string? Representative => Figures.Representative;

    public IReadOnlyList<string> Members => Figures.Members;

    /// <summary>The members that run against the subgroup's majority.</summary>
    public IReadOnlyList<string> ReversedMembers => Figures.ReversedMembers;

    internal VariableCluster Figures { get; }

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Cluster}.{Subgroup}");
}
