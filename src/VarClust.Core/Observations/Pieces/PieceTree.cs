using VarClust.Groupings;

namespace VarClust.Observations.Pieces;

/// <summary>A tree whose leaves are small clusters of rows.</summary>
internal sealed class PieceTree : ICuttable
{
    /// <param name="pieceOfRow">
    /// Each row's piece, from 0 in any order. There are two or more, and none is empty.
    /// </param>
    /// <param name="steps">The merges in order, up to one cluster, each cluster named by one of its pieces.</param>
    public PieceTree(int[] pieceOfRow, MergeStep[] steps)
    {
        Leaves = new Grouping(pieceOfRow);
        int[] leafOfPiece = new int[Leaves.Count];
        for (int row = 0; row < pieceOfRow.Length; row++)
            leafOfPiece[pieceOfRow[row]] = Leaves.ClusterOf[row];

        Shape = Dendrogram.FromLeaves(
            Array.ConvertAll(steps, step =>
                step with
                {
                    First = leafOfPiece[step.First],
                    Second = leafOfPiece[step.Second],
                }
            )
        );
    }

    public Grouping Leaves { get; }

    public Dendrogram Shape { get; }

    public int[] Cut(int clusterCount) => Rows.Take(Shape.Cut(Math.Min(clusterCount, Leaves.Count)), Leaves.ClusterOf);
}
