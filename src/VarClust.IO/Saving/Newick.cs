namespace VarClust.IO.Saving;

/// <summary>A tree in Newick form. A branch's length is the difference in height, or 0 where heights fall.</summary>
internal static class Newick
{
    public static void Write(Stream stream, ClusterTree tree, Work work)
    {
        (int root, Func<int, (int First, int Second, double Height)?> childrenOf, Func<int, string> labelOf) = tree
            is DivisiveTree divisive
            ? Describe(divisive, work)
            : Describe((Hierarchy)tree);
        using var text = new StreamWriter(stream, leaveOpen: true);

        // An entry is a node to open, with its parent's height, or a text to write as it is.
        var pending = new Stack<(int Node, double Above, string? Text)>([(root, double.NaN, null)]);
        while (pending.TryPop(out var next))
        {
            work.Check();
            string Length(double height) =>
                double.IsNaN(next.Above) ? "" : ":" + Wording.Exact(Math.Max(0, next.Above - height));
            if (next.Text is not null)
            {
                text.Write(next.Text);
            }
            else if (childrenOf(next.Node) is (int first, int second, double height))
            {
                text.Write('(');
                pending.Push((0, 0, ")" + Length(height)));
                pending.Push((second, height, null));
                pending.Push((0, 0, ","));
                pending.Push((first, height, null));
            }
            else
            {
                text.Write(
                    $"'{Wording.Shorten(labelOf(next.Node), int.MaxValue).Replace("'", "''", StringComparison.Ordinal)}'{Length(0)}"
                );
            }
        }

        text.Write(";\n");
    }

    private static (int, Func<int, (int, int, double)?>, Func<int, string>) Describe(Hierarchy tree) =>
        (
            tree.Shape.Root,
            node =>
                node >= tree.LeafCount && tree.Shape.StepOf(node) is var step
                    ? (step.First, step.Second, step.Height)
                    : null,
            leaf => tree.LeafLabels[leaf]
        );

    private static (int, Func<int, (int, int, double)?>, Func<int, string>) Describe(DivisiveTree tree, Work work)
    {
        (IReadOnlyList<Cluster> leaves, int[] clusters) = (
            tree.AsPartition(work).Clusters,
            tree.ClusterOfNodes(tree.LeafCount)
        );
        return (
            0,
            node =>
                tree.StepAt(node, tree.LeafCount) is int step
                    ? ((2 * step) + 1, (2 * step) + 2, tree.Steps[step].Height)
                    : null,
            node => ((ObservationCluster)leaves[clusters[node]]).Rule!
        );
    }
}
