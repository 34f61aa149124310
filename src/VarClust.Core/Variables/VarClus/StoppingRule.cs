using VarClust.Variables.Spaces;

namespace VarClust.Variables.VarClus;

/// <summary>What VARCLUS knows of a cluster when it decides which to split.</summary>
internal readonly record struct ClusterShape(int Size, Block? Block, double SecondEigenvalue)
{
    public double Homogeneity => Block?.TopEigenvalue ?? Size;

    /// <summary>Copies of one variable, which need no block: their score explains them all.</summary>
    public static ClusterShape OfCopies(int size) => new(size, null, 0);
}

/// <summary>When VARCLUS stops splitting. Once any limit is given, only the given ones apply.</summary>
internal sealed record StoppingRule(
    double? MaximumEigenvalue = null,
    double? MinimumProportion = null,
    int? ClusterCount = null
)
{
    private const double Rounding = 1e-9;

    private const double DefaultMaximumEigenvalue = 1;

    // A limit that every cluster exceeds.
    private const double BelowAnyEigenvalue = -1;

    private double? EigenvalueLimit
    {
        get
        {
            if (MaximumEigenvalue is not null || MinimumProportion is not null)
                return MaximumEigenvalue;
            return ClusterCount is null ? DefaultMaximumEigenvalue : BelowAnyEigenvalue;
        }
    }

    /// <summary>The cluster with the largest second eigenvalue, among those that can be split; or -1.</summary>
    public static int Widest(IReadOnlyList<ClusterShape> clusters) =>
        Highest(clusters, cluster => cluster.SecondEigenvalue, BelowAnyEigenvalue);

    /// <summary>The cluster to split next, or -1 to stop.</summary>
    public int Choose(IReadOnlyList<ClusterShape> clusters)
    {
        if (clusters.Count >= ClusterCount)
            return -1;

        int chosen = -1;
        if (EigenvalueLimit is double limit)
            chosen = Highest(clusters, cluster => cluster.SecondEigenvalue, limit);
        if (chosen < 0 && MinimumProportion is double least)
            chosen = Highest(clusters, cluster => -cluster.Homogeneity / cluster.Size, -least);
        return chosen;
    }

    /// <summary>
    /// Whether the cluster is split for a second eigenvalue that chance alone could give. A limit below 1 asks for
    /// tight clusters, and not for those that are there.
    /// </summary>
    public bool MaySplitByChance(ClusterShape cluster, VariableSubject subject, Work work) =>
        EigenvalueLimit >= DefaultMaximumEigenvalue
        && cluster.SecondEigenvalue > EigenvalueLimit + Rounding
        && ChanceCaution.Applies(subject, cluster.Block!, cluster.SecondEigenvalue, work);

    public string Reason(int count, bool splitByChance)
    {
        if (count == ClusterCount)
            return "the count that was asked for";

        var conditions = new List<string>();
        if (EigenvalueLimit is double limit)
            conditions.Add($"no second eigenvalue is above {Wording.Exact(limit)}");
        if (MinimumProportion is double least)
            conditions.Add($"every score explains {Wording.Percent(least)}");
        string reason = "where " + string.Join(" and ", conditions);
        return splitByChance ? ChanceCaution.AddTo(reason) : reason;
    }

    private static int Highest(IReadOnlyList<ClusterShape> clusters, Func<ClusterShape, double> measure, double floor)
    {
        int chosen = -1;
        for (int i = 0; i < clusters.Count; i++)
        {
            if (clusters[i].Size > 1 && measure(clusters[i]) > floor + Rounding)
            {
                chosen = i;
                floor = measure(clusters[i]);
            }
        }

        return chosen;
    }
}
