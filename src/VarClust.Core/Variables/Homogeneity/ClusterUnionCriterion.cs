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
    private bool _sawSecondDimension;

    public ClusterUnionCriterion(VariableSpace space, Grouping leaves, Work work)
        : base(leaves.Count, work)
    {
        _space = space;
        _blocks = new Block[leaves.Count];
        work.For(leaves.Count, leaf =>
            _blocks[leaf] = space.Settle(space.Create(leaves.Members(leaf), VariableSpace.ValueTolerance))
        );
        _sawSecondDimension = Array.Exists(_blocks, HasSecondDimension);
        UnidimensionalCount = _sawSecondDimension ? null : leaves.Count;
    }

    /// <summary>The count before the first merge that gave a second dimension; null if a leaf has one.</summary>
    public int? UnidimensionalCount { get; private set; }

    protected override double Gain(int first, int second) =>
        Union(first, second).TopEigenvalue - _blocks[first].TopEigenvalue - _blocks[second].TopEigenvalue;

    protected override void Join(int low, int high)
    {
        _blocks[low] = _space.Settle(Union(low, high));
        _sawSecondDimension = _sawSecondDimension || HasSecondDimension(_blocks[low]);
        if (!_sawSecondDimension)
            UnidimensionalCount--;
    }

    protected override int GainsPerPiece(int slot) => UnionsPerPiece;

    private bool HasSecondDimension(Block block) => VariableSubject.ExceedsOne(_space.SecondValue(block));

    private Block Union(int first, int second) =>
        _space.Join(_blocks[first], _blocks[second], VariableSpace.ValueTolerance);
}
