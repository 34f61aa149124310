using VarClust.Observations.Assignment;

namespace VarClust.Monitoring;

internal static class ClusterCounts
{
    /// <summary>
    /// How many of the rows each cluster gets; null if a row cannot be assigned, as one of zeros cannot by its angle.
    /// </summary>
    public static int[]? Of(Partition partition, Dataset rows, Work work)
    {
        try
        {
            int[] counts = new int[partition.ClusterCount];
            foreach (int cluster in Assigner.AsIfSaved(partition, rows, work))
                counts[cluster]++;
            return counts;
        }
        catch (ClusterException error) when (error.Fault != Fault.Limit)
        {
            return null;
        }
    }
}
