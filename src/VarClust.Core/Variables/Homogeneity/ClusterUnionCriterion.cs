using VarClust.Groupings;
using VarClust.Merging;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.Homogeneity;

/// <summary>
/// The change in homogeneity when two clusters join, computed outright for every pair of a few clusters.
/// </summary>
internal sealed class ClusterUnionCriterion : GainCriterion
{
    private const int UnionsPerPiece = 4;

    private readonly VariableSpace _space;
    private readonly Block[] _blocks;

    public ClusterUnionCriterion(VariableSpace space, Grouping leaves, Work work)
        : base(leaves.Count, work)
    {
        _space = space;
        _blocks = new Block[leaves.Count];
        work.For(leaves.Count, leaf =>
            _blocks[leaf] = space.Settle(space.Create(leaves.Members(leaf), VariableSpace.ValueTolerance))
        );
        InLeaves = [.. _blocks.Select(block => SecondDimension.Of(space, block)).OfType<SecondDimension>()];
        UnidimensionalCount = leaves.Count;
    }

    /// <summary>The second dimensions that the leaves already have.</summary>
    public SecondDimension[] InLeaves { get; }

    /// <summary>The first second dimension that a merge made, once the loop has run.</summary>
    public SecondDimension? SecondDimension { get; private set; }

    /// <summary>The number of clusters before that merge.</summary>
    public int UnidimensionalCount { get; private set; }

    protected override double Gain(int first, int second) =>
        Union(first, second).TopEigenvalue - _blocks[first].TopEigenvalue - _blocks[second].TopEigenvalue;

    protected override void Join(int low, int high)
    {
        _blocks[low] = _space.Settle(Union(low, high));
        SecondDimension ??= SecondDimension.Of(_space, _blocks[low]);
        if (SecondDimension is null)
            UnidimensionalCount--;
    }

    protected override int GainsPerPiece(int slot) => UnionsPerPiece;

    private Block Union(int first, int second) =>
        _space.Join(_blocks[first], _blocks[second], VariableSpace.ValueTolerance);
}
