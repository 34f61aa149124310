namespace VarClust;

/// <summary>
/// One variable of a partition: how well its own cluster's score explains it, and how well the next best does.
/// </summary>
public sealed class VariableMember
{
    internal VariableMember(string name, int cluster)
    {
        Name = name;
        Cluster = cluster;
    }

    public string Name { get; }

    public int Cluster { get; }

    public ColumnType? Type { get; internal init; }

    /// <summary>r² for a numeric variable, and the correlation ratio η² for a categorical one.</summary>
    public double? SquaredLoading { get; internal init; }

    /// <summary>With the cluster's score; null for a categorical variable.</summary>
    public double? Correlation { get; internal init; }

    public int? NextCluster { get; internal init; }

    public double? NextSquaredLoading { get; internal init; }

    /// <summary>
    /// (1 − SquaredLoading)/(1 − NextSquaredLoading); null when another cluster explains the variable fully.
    /// </summary>
    public double? RSquaredRatio { get; internal init; }

    public override string ToString() => Name;

    /// <summary>The names that a view must tell this row's from.</summary>
    internal LabelList? Peers { get; init; }
}
