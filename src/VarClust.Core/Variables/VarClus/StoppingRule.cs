namespace VarClust.Variables.VarClus;

/// <summary>What VARCLUS knows of a cluster when it decides which to split.</summary>
internal readonly record struct ClusterShape(int Size, double Homogeneity, double SecondEigenvalue);

/// <summary>When VARCLUS stops splitting. Once any limit is given, only the given ones apply.</summary>
internal sealed record StoppingRule(
    double? MaximumEigenvalue = null,
    double? MinimumProportion = null,
    int? ClusterCount = null
)
{
    private const double Rounding = 1e-9;

    private double? EigenvalueLimit =>
        MaximumEigenvalue
        ?? (
            MinimumProportion is not null ? null
            : ClusterCount is null ? 1
            : -1
        );

    /// <summary>The cluster with the largest second eigenvalue, among those that can be split; or -1.</summary>
    public static int Widest(IReadOnlyList<ClusterShape> clusters) =>
        Highest(clusters, cluster => cluster.SecondEigenvalue, -1);

    /// <summary>The cluster to split next, or -1 to stop.</summary>
    public int Choose(IReadOnlyList<ClusterShape> clusters)
    {
        if (clusters.Count >= ClusterCount)
            return -1;
        int chosen = EigenvalueLimit is double limit
            ? Highest(clusters, cluster => cluster.SecondEigenvalue, limit)
            : -1;
        return chosen < 0 && MinimumProportion is double least
            ? Highest(clusters, cluster => -cluster.Homogeneity / cluster.Size, -least)
            : chosen;
    }

    public string Reason(int count) =>
        count == ClusterCount
            ? "the count that was asked for"
            : "where "
                + string.Join(
                    " and ",
                    new[]
                    {
                        EigenvalueLimit is double limit
                            ? $"no second eigenvalue is above {Wording.Exact(limit)}"
                            : null,
                        MinimumProportion is double least ? $"every score explains {Wording.Percent(least)}" : null,
                    }.OfType<string>()
                );

    private static int Highest(IReadOnlyList<ClusterShape> clusters, Func<ClusterShape, double> measure, double floor)
    {
        int chosen = -1;
        for (int i = 0; i < clusters.Count; i++)
        {
            if (clusters[i].Size > 1 && measure(clusters[i]) > floor + Rounding)
                (chosen, floor) = (i, measure(clusters[i]));
        }

        return chosen;
    }
}
