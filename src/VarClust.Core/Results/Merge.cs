using VarClust.Groupings;

namespace VarClust;

/// <summary>
/// One step of a <see cref="Hierarchy"/>. Leaves are nodes 0 to n − 1, and this step makes node n + Step − 1.
/// </summary>
public sealed class Merge
{
    private readonly Hierarchy _tree;

    internal Merge(Hierarchy tree, int step)
    {
        _tree = tree;
        Step = step;
    }

    public int Step { get; }

    public int Left => Joined.First;

    public int Right => Joined.Second;

    public int Size => _tree.SizeOf(Node);

    public double Height => Joined.Height;

    /// <summary>What the method optimised at this step, where that differs from the height.</summary>
    public double Criterion => Joined.Criterion;

    /// <summary>The labels under this node, in input order.</summary>
    public IReadOnlyList<string> Members
    {
        get
        {
            int[] leaves = _tree.Shape.LeavesOf(Node).ToArray();
            Array.Sort(leaves);
            return _tree.LeafLabels.Select(leaves);
        }
    }

    /// <summary>The names that a view must tell this row's from.</summary>
    internal LabelList Peers => _tree.LeafLabels;

    private int Node => _tree.LeafCount + Step - 1;

    private MergeStep Joined => _tree.Shape.Steps[Step - 1];

    public override string ToString() =>
        string.Create(CultureInfo.InvariantCulture, $"{Left} + {Right} at {Height:G4}");
}
