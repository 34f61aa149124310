using VarClust.Variables.Spaces;

namespace VarClust.Variables.Homogeneity;

/// <summary>
/// A cluster of the Homogeneity tree that has not been merged yet, with the state of its search for a partner.
/// </summary>
internal sealed class LiveCluster(Block block, double secondEigenvalueBound, Shortlist shortlist)
{
    private Block? _union;
    private double _unionCost;
    private LiveCluster? _unionPartner;

    public Block Block => block;

    /// <summary>At least λ₂, and usually close to it.</summary>
    public double SecondEigenvalueBound => secondEigenvalueBound;

    public Shortlist Shortlist => shortlist;

    public bool IsMerged { get; private set; }

    /// <summary>Keeps the best union tried so far, which saves solving it again when it wins.</summary>
    [MethodImpl(Compile.Inline)]
    public void Remember(LiveCluster partner, Block union, double cost)
    {
        if (_unionPartner is null || cost < _unionCost || _unionPartner.IsMerged)
        {
            _union = union;
            _unionCost = cost;
            _unionPartner = partner;
        }
    }

    public Block? UnionWith(LiveCluster partner) => _unionPartner == partner ? _union : null;

    public void Retire()
    {
        IsMerged = true;
        _union = null;
        _unionPartner = null;
    }
}
