namespace VarClust;

/// <summary>
/// How one cluster of rows differs from the whole table in one variable, or in one of its categories.
/// </summary>
public sealed class ClusterProfile
{
    internal ClusterProfile(int cluster, string variable, string? category)
    {
        Cluster = cluster;
        Variable = variable;
        Category = category;
    }

    public int Cluster { get; }

    public string Variable { get; }

    /// <summary>Null for a numeric variable.</summary>
    public string? Category { get; }

    /// <summary>The cluster's mean, or its share of the category. Null when it has no value of the variable.</summary>
    public double? Value { get; internal init; }

    /// <summary>The same for the whole table.</summary>
    public double Overall { get; internal init; }

    /// <summary>The difference in standard errors of a random cluster of that size; beyond ±2 is telling.</summary>
    public double? TestValue { get; internal init; }

    /// <summary>The names that a view must tell this row's from.</summary>
    internal LabelList? Peers { get; init; }
}
