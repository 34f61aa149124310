using VarClust.Observations.KMeans;

namespace VarClust.Observations.Assignment;

/// <summary>Puts new rows into a partition's clusters: by its tree's rules, or else by the nearest centre.</summary>
internal static class Assigner
{
    public static Func<int, bool> NeededVariables(Partition partition) =>
        partition.Tree?.Rules is { } rules ? rules.VariablesAsked(partition.ClusterCount).Contains : _ => true;

    public static int[] Assign(Partition partition, Dataset rows, Work work)
    {
        if (partition.Tree?.Rules is { } rules)
            return rules.Route(rows, partition.ClusterCount, work);

        double[][] centres = partition.Summary.CentrePoints
            ?? throw partition.Subject.NoRows($"Assigning to {partition.ClusterCount:N0} clusters");
        var nearest = new NearestCentres(partition.Subject.Coding!.ReadAll(rows, work));
        nearest.Find(centres, work);
        return nearest.First;
    }
}
