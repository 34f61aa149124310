using VarClust.Groupings;

namespace VarClust.IO.Pictures;

/// <summary>The branches of a tree of any size, without those that are too fine to see.</summary>
internal static class TreeOutline
{
    // In pixels along the leaves.
    private const double FinestFork = 3;

    /// <summary>From the height of a node's parent to its place along the leaves, and on to its own height.</summary>
    public readonly record struct Branch(
        int Node,
        double ParentPlace,
        double ParentHeight,
        double Place,
        double Height
    );

    /// <param name="tree">The shape.</param>
    /// <param name="places">Each leaf's place in pixels, rising in leaf order.</param>
    /// <param name="scale">Gives heights from 0 to 1.</param>
    public static IEnumerable<Branch> Of(Dendrogram tree, double[] places, HeightScale scale)
    {
        double[] middles = [.. places, .. new double[tree.LeafCount - 1]];
        bool[] isForked = new bool[middles.Length];
        for (int node = tree.LeafCount; node <= tree.Root; node++)
        {
            MergeStep step = tree.StepOf(node);
            middles[node] = (middles[step.First] + middles[step.Second]) / 2;
            isForked[node] = places[tree.LeavesOf(node)[^1]] - places[tree.LeavesOf(node)[0]] >= FinestFork;
        }

        double HeightOf(int node) => isForked[node] ? scale.Position(tree.StepOf(node).Height) : 0;

        // In a long chain, many twigs fall on the same pixel.
        HashSet<int> twigs = [];
        for (int node = tree.Root; node >= tree.LeafCount; node--)
        {
            if (!isForked[node])
                continue;

            foreach (int child in new[] { tree.StepOf(node).First, tree.StepOf(node).Second })
            {
                if (isForked[child] || twigs.Add((int)middles[child]))
                    yield return new(child, middles[node], HeightOf(node), middles[child], HeightOf(child));
            }
        }
    }
}
