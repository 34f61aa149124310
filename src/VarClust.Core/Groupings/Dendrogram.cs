namespace VarClust.Groupings;

/// <summary>
/// Two clusters joined. A method names each by any of its leaves; a <see cref="Dendrogram"/> names them by node.
/// </summary>
internal readonly record struct MergeStep(int First, int Second, double Height, double Criterion);

/// <summary>The shape of a binary tree in SciPy's numbering. Nothing here recurses, so depth does not matter.</summary>
internal sealed class Dendrogram : ICuttable
{
    private readonly int[] _sizes;
    private readonly int[] _starts;

    /// <param name="steps">The merges in order, by node.</param>
    [MethodImpl(Compile.Hot)]
    public Dendrogram(MergeStep[] steps)
    {
        Steps = steps;
        LeafCount = steps.Length + 1;
        _sizes = new int[Root + 1];
        _starts = new int[Root + 1];
        LeafOrder = new int[LeafCount];

        for (int node = 0; node <= Root; node++)
            _sizes[node] = node < LeafCount ? 1 : _sizes[StepOf(node).First] + _sizes[StepOf(node).Second];

        for (int node = Root; node >= LeafCount; node--)
        {
            MergeStep step = StepOf(node);
            _starts[step.First] = _starts[node];
            _starts[step.Second] = _starts[node] + _sizes[step.First];
        }

        for (int leaf = 0; leaf < LeafCount; leaf++)
            LeafOrder[_starts[leaf]] = leaf;
    }

    public MergeStep[] Steps { get; }

    public int LeafCount { get; }

    public int Root => (2 * LeafCount) - 2;

    /// <summary>The leaves from left to right.</summary>
    public int[] LeafOrder { get; }

    /// <param name="steps">The merges in order, each cluster named by one of its leaves.</param>
    [MethodImpl(Compile.Hot)]
    public static Dendrogram FromLeaves(MergeStep[] steps)
    {
        int leafCount = steps.Length + 1;
        int[] parents = Vectors.Sequence((2 * leafCount) - 1);
        var byNode = new MergeStep[steps.Length];
        for (int i = 0; i < steps.Length; i++)
        {
            int first = UnionFind.Root(parents, steps[i].First);
            int second = UnionFind.Root(parents, steps[i].Second);
            parents[first] = parents[second] = leafCount + i;
            byNode[i] = new(Math.Min(first, second), Math.Max(first, second), steps[i].Height, steps[i].Criterion);
        }

        return new(byNode);
    }

    public MergeStep StepOf(int node) => Steps[node - LeafCount];

    public int SizeOf(int node) => _sizes[node];

    public ReadOnlySpan<int> LeavesOf(int node) => LeafOrder.AsSpan(_starts[node], _sizes[node]);

    /// <summary>Whether the node is split when the tree is cut into this many clusters.</summary>
    public bool IsAboveCut(int node, int clusterCount) => node > Root - clusterCount + 1;

    /// <summary>Undoes the last merges, so ties and inversions still give exactly this many clusters.</summary>
    public int[] Cut(int clusterCount)
    {
        int[] labels = new int[LeafCount];
        Label(clusterCount, labels);
        Grouping.Renumber(labels);
        return labels;
    }

    /// <summary>The same cut, with its clusters numbered in no particular order.</summary>
    [MethodImpl(Compile.Hot)]
    public void Label(int clusterCount, Span<int> labels)
    {
        labels.Clear();
        int next = 0;
        for (int node = Root; IsAboveCut(node, clusterCount); node--)
        {
            MergeStep step = StepOf(node);
            foreach (int child in (ReadOnlySpan<int>)[step.First, step.Second])
            {
                if (IsAboveCut(child, clusterCount))
                    continue;
                foreach (int leaf in LeavesOf(child))
                    labels[leaf] = next;
                next++;
            }
        }
    }

    Dendrogram ICuttable.PlainShape => this;
}
