using VarClust.Observations.Divisive;
using VarClust.Observations.KMeans;

namespace VarClust.Observations.Assignment;

/// <summary>Puts new rows into the clusters of a partition: by the rules of a divisive tree, or else by the nearest centre.</summary>
internal static class Assigner
{
    public static Func<int, bool> NeededVariables(Partition partition) =>
        partition.Tree is DivisiveTree tree
            ? tree.Steps.Take(partition.ClusterCount - 1).Select(step => step.Question.Variable).ToHashSet().Contains
            : _ => true;

    public static int[] Assign(Partition partition, Dataset rows, Work work)
    {
        if (partition.Tree is DivisiveTree tree)
            return tree.Route(rows, partition.ClusterCount, work);

        Centres centres = ((ObservationSummary)partition.Summary).Centres
            ?? throw partition.Subject.NoRows($"Assigning to {partition.ClusterCount:N0} clusters");
        var nearest = new NearestCentres(partition.Subject.Coding!.ReadAll(rows, work));
        nearest.Find(centres.Points, work);
        return nearest.First;
    }
}
