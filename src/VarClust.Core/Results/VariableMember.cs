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

    /// <summary>Whether it runs against the majority of its cluster; null for an unordered category.</summary>
    public bool? Reversed { get; internal init; }

    /// <summary>The share of the target that it explains, less what chance would; null without a target.</summary>
    public double? TargetRSquared { get; internal init; }

    /// <summary>Its fine group within a broad one, from 1; null unless the clusters are broad groups.</summary>
    public int? Subgroup { get; internal init; }

    /// <summary>Its correlation with the sum of its scale's other items; null where the cluster has no alpha.</summary>
    public double? ItemRest => Statistics?.Invoke()?.ItemRest;

    /// <summary>The scale's alpha without it; null unless two items would be left.</summary>
    public double? AlphaIfDropped => Statistics?.Invoke()?.AlphaIfDropped;

    public override string ToString() => Name;

    /// <summary>The names that a view must tell this row's from.</summary>
    internal LabelList? Peers { get; init; }

    /// <summary>They cost a pass over the cluster's correlations, so they wait until they are asked for.</summary>
    internal Func<(double? ItemRest, double? AlphaIfDropped)?>? Statistics { get; init; }
}
