using VarClust.Groupings;

namespace VarClust.Observations.Agglomerative;

/// <summary>
/// Frequencies as weights give the repeated table's tree, but may break ties another way. A short table is therefore
/// clustered with its rows repeated, and each row's copies then become one leaf.
/// </summary>
internal static class CopiedRowsTree
{
    public static Dendrogram Of(Dataset data, Func<Dataset, Dendrogram> cluster)
    {
        var copies = new Copies(data.Frequencies!);
        Dendrogram tree = cluster(Copies.Repeat(data, "This tree"));
        int[] clusterOf = Vectors.Sequence(data.RowCount);
        var steps = new List<MergeStep>();
        foreach (MergeStep step in tree.Steps)
        {
            int first = clusterOf[copies.RowOf(tree.LeavesOf(step.First)[0])];
            int second = clusterOf[copies.RowOf(tree.LeavesOf(step.Second)[0])];
            if (first == second)
                continue;

            steps.Add(step with { First = first, Second = second });
            clusterOf.AsSpan().Replace(second, first);
        }

        return Dendrogram.FromLeaves([.. steps]);
    }
}
