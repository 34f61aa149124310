using VarClust.Groupings;

namespace VarClust.Observations.Subclusters;

/// <summary>A tree whose leaves are small clusters of rows.</summary>
internal sealed class SubclusterTree : ICuttable
{
    /// <param name="subclusterOfRow">
    /// Each row's subcluster, from 0 in any order. There are two or more, and none is empty.
    /// </param>
    /// <param name="steps">
    /// The merges in order, up to one cluster, each cluster named by one of its subclusters.
    /// </param>
    public SubclusterTree(int[] subclusterOfRow, MergeStep[] steps)
    {
        Leaves = new Grouping(subclusterOfRow);
        int[] leafOfSubcluster = new int[Leaves.Count];
        for (int row = 0; row < subclusterOfRow.Length; row++)
            leafOfSubcluster[subclusterOfRow[row]] = Leaves.ClusterOf[row];

        Shape = Dendrogram.FromLeaves(
            Array.ConvertAll(steps, step =>
                step with
                {
                    First = leafOfSubcluster[step.First],
                    Second = leafOfSubcluster[step.Second],
                }
            )
        );
    }

    public Grouping Leaves { get; }

    public Dendrogram Shape { get; }

    public int[] Cut(int clusterCount) => Rows.Take(Shape.Cut(Math.Min(clusterCount, Leaves.Count)), Leaves.ClusterOf);
}
