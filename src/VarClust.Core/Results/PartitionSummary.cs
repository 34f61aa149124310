namespace VarClust.Results;

/// <summary>What a subject has to say about one partition of its items.</summary>
internal abstract class PartitionSummary
{
    public abstract IReadOnlyList<Cluster> Clusters { get; }

    public virtual IReadOnlyList<VariableSubgroup> Subgroups => [];

    public virtual double? Homogeneity => null;

    public virtual double? CohesionGain => null;

    public virtual double? ExplainedInertia => null;

    /// <summary>Of rows: each cluster's centre in the coded space, if it is known.</summary>
    public virtual double[][]? CentrePoints => null;

    /// <summary>Of variables with loadings: each cluster's score on each of these rows.</summary>
    public virtual double[][]? Scores(Dataset data, Work work) => null;

    /// <summary>A flat row for each member of the cluster, numbered from 0.</summary>
    public abstract IEnumerable<object> MemberRows(int cluster);
}
