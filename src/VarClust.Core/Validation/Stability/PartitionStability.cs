namespace VarClust;

/// <summary>How well the cut at one count comes back when the rows are resampled, as adjusted Rand indices.</summary>
public sealed class PartitionStability
{
    private readonly double[] _replicates;

    internal PartitionStability(int clusterCount, double[] replicates, int seed)
    {
        _replicates = replicates;
        ClusterCount = clusterCount;
        Seed = seed;
        MeanAdjustedRand = replicates.Average();

        double[] sorted = [.. replicates.Order()];
        double squares = sorted.Sum(value => Math.Pow(value - MeanAdjustedRand, 2));
        StandardDeviation = sorted.Length < 2 ? null : Math.Sqrt(squares / (sorted.Length - 1));
        LowerQuartile = Descriptive.Quantile(sorted, 0.25);
        Median = Descriptive.Quantile(sorted, 0.5);
        UpperQuartile = Descriptive.Quantile(sorted, 0.75);
    }

    public int ClusterCount { get; }

    public double MeanAdjustedRand { get; }

    /// <summary>Null for a single replicate.</summary>
    public double? StandardDeviation { get; }

    public double LowerQuartile { get; }

    public double Median { get; }

    public double UpperQuartile { get; }

    public int Seed { get; }

    /// <summary>Each replicate's index. A method, so that the row stays flat.</summary>
    public double[] GetReplicates() => [.. _replicates];
}
