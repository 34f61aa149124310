using VarClust.Groupings;

namespace VarClust.IO.Text;

/// <summary>
/// The top of a hierarchy, as much as a picture has room for. Each tip is a leaf or a collapsed cluster.
/// </summary>
internal sealed class VisibleTree
{
    private const int MostNamesInLabel = 20;

    private readonly Hierarchy _tree;
    private readonly int[] _clusterOfLeaf;

    public VisibleTree(Hierarchy tree, int mostTips, int clusterCount)
    {
        _tree = tree;
        ClusterCount = clusterCount;
        Dendrogram shape = tree.Shape;
        int tipCount = Math.Min(mostTips, shape.LeafCount);
        _clusterOfLeaf = shape.Cut(clusterCount);
        var pending = new Stack<int>([shape.Root]);
        while (pending.TryPop(out int node))
        {
            if (shape.IsAboveCut(node, tipCount))
            {
                pending.Push(shape.StepOf(node).Second);
                pending.Push(shape.StepOf(node).First);
            }
            else
            {
                Tips.Add(node);
            }
        }

        Joints = Vectors.Sequence(tipCount - 1, shape.Root - tipCount + 2);
        foreach (int joint in Joints)
        {
            double height = shape.StepOf(joint).Height;
            Lowest = Math.Min(Lowest, height);
            Highest = Math.Max(Highest, height);
        }
    }

    /// <summary>From top to bottom.</summary>
    public List<int> Tips { get; } = [];

    /// <summary>The nodes that are drawn as joins, children before parents.</summary>
    public int[] Joints { get; }

    public int ClusterCount { get; }

    /// <summary>0, unless a method has negative heights.</summary>
    public double Lowest { get; }

    public double Highest { get; }

    public bool IsCollapsed => Tips.Count < _tree.LeafCount;

    /// <summary>Whether the cut is coarse enough to show.</summary>
    public bool ShowsCut => ClusterCount <= Tips.Count;

    /// <summary>Where a height falls between the lowest and the highest, from 0 to 1.</summary>
    public double Position(double height) => Highest > Lowest ? (height - Lowest) / (Highest - Lowest) : 0;

    /// <summary>The node's cluster from 0, or null if the cut splits it.</summary>
    public int? ClusterOf(int node) =>
        _tree.Shape.IsAboveCut(node, ClusterCount) ? null : _clusterOfLeaf[_tree.Shape.LeavesOf(node)[0]];

    public string Label(int tip, int length, string ellipsis)
    {
        ReadOnlySpan<int> leaves = _tree.Shape.LeavesOf(tip);
        if (_tree.HidesRowLabels)
            return Wording.Count(_tree.SizeOf(tip), "row");
        if (leaves.Length == 1)
            return Wording.Abridge(_tree.LeafLabels[tip], length, ellipsis);

        string names = string.Join(", ", _tree.LeafLabels.Select(leaves[..Math.Min(leaves.Length, MostNamesInLabel)]));
        string text = string.Create(CultureInfo.InvariantCulture, $"[{leaves.Length:N0}] {names}");
        return Wording.Shorten(text, length, ellipsis);
    }

    /// <summary>A tip's label within this many of a terminal's cells.</summary>
    public string TextLabel(int tip, int width)
    {
        if (_tree.HasPieces)
            return Label(tip, width, ShortNames.PlainEllipsis);

        ReadOnlySpan<int> leaves = _tree.Shape.LeavesOf(tip);
        string size = leaves.Length == 1 ? "" : string.Create(CultureInfo.InvariantCulture, $"[{leaves.Length:N0}] ");
        IReadOnlyList<string> names = _tree.LeafLabels.Select(leaves[..Math.Min(leaves.Length, width)]);
        return size + ShortNames.Of(_tree.LeafLabels).List(names, width - size.Length, ShortNames.PlainEllipsis);
    }
}
