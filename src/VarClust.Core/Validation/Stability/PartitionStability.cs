namespace VarClust;

/// <summary>How well the cut at one count comes back when the rows are resampled, as adjusted Rand indices.</summary>
public sealed class PartitionStability
{
    private readonly double[] _replicates;

    internal PartitionStability(int clusterCount, double[] replicates, int seed)
    {
        (ClusterCount, _replicates, Seed, MeanAdjustedRand) = (clusterCount, replicates, seed, replicates.Average());
        double[] sorted = [.. replicates.Order()];
        StandardDeviation =
            sorted.Length < 2
                ? null
                : Math.Sqrt(sorted.Sum(value => Math.Pow(value - MeanAdjustedRand, 2)) / (sorted.Length - 1));
        (LowerQuartile, Median, UpperQuartile) = (
            Quantile(sorted, 0.25),
            Quantile(sorted, 0.5),
            Quantile(sorted, 0.75)
        );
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

    // Linear between order statistics, as in R and NumPy.
    private static double Quantile(double[] sorted, double share)
    {
        double position = share * (sorted.Length - 1);
        return sorted[(int)position]
            + ((position - (int)position) * (sorted[(int)Math.Ceiling(position)] - sorted[(int)position]));
    }
}
