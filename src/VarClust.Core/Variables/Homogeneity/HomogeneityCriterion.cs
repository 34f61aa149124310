using System.Numerics;

namespace VarClust.Variables;

/// <summary>
/// The loss of homogeneity λ(A) + λ(B) − λ(A∪B) (Chavent et al. 2012). A pair starts with a coarse lower bound, gets
/// a tight one when that is the least of all, and its true height only when the tight one is.
/// </summary>
internal sealed class HomogeneityCriterion : IMergeCriterion
{
    private const int Coarse = 0, Tight = 1, Exact = 2;
    private const int Gone = int.MaxValue;

    // The second eigenvalue only bounds others, so it is found roughly and padded.
    private const double SecondTolerance = 1e-4;

    private readonly VariableSpace _space;
    private readonly CrossSquares _cross;
    private readonly Node[] _nodes;

    // By slot, padded to whole vectors: the step that made the cluster, and its λ rounded down.
    private readonly int[] _madeAt;
    private readonly float[] _values;
    private readonly float[] _bounds;
    private readonly bool _tracksSecond;
    private int _merges;

    public HomogeneityCriterion(VariableSpace space, bool tracksSecond, Work work)
    {
        Count = space.VariableCount;
        MemoryBudget.Require(4.4 * space.Layout.Width * space.Layout.Width, $"The tree of {Count:N0} variables",
            "Group them first with Get-VariablePartition and pipe that here, or choose fewer with -Property.");
        (_space, _cross, _nodes, _tracksSecond) = (space, new CrossSquares(space, work), new Node[Count], tracksSecond);
        int padded = Count + Vector<float>.Count;
        (_madeAt, _values, _bounds) = (new int[padded], new float[padded], new float[padded]);
        for (int slot = 0; slot < Count; slot++)
            Place(slot, space.Create([slot], VariableSpace.ValueTolerance), isVariable: true);
    }

    public int Count { get; }

    /// <summary>The fewest clusters at which none has a second eigenvalue above 1, once the loop has run.</summary>
    public int? UnidimensionalCount { get; private set; }

    [MethodImpl(Compile.Hot)]
    public Candidate Best(int slot)
    {
        Shortlist list = _nodes[slot].Shortlist;
        while (true)
        {
            while (list.Heap.Count > 0 && _madeAt[list.Heap.Top.Partner] > _madeAt[slot])
                list.Heap.Pop();
            if (!list.NeedsMore)
                return list.Heap.Count > 0 ? list.Heap.Top : Candidate.None;
            list.Extend(CoarseBounds(slot), Coarse);
        }
    }

    [MethodImpl(Compile.Hot)]
    public bool Confirm(Candidate candidate)
    {
        Node owner = _nodes[candidate.Owner], partner = _nodes[candidate.Partner];
        CandidateHeap heap = owner.Shortlist.Heap;
        if (heap.TopTag == Exact)
            return true;

        Block first = owner.Block, second = partner.Block;
        int columns = first.Columns.Length + second.Columns.Length;
        Coupling coupling = _space.Couple(first, second);
        if (heap.TopTag == Coarse && columns > 2)
        {
            double squares = _cross.Between(candidate.Owner, second.Columns) * CrossSquares.Margin(columns);
            double bound = HeightBounds.Tight(first.Value, owner.Rest, second.Value, partner.Rest, coupling, squares, _space.IsSemidefinite);
            heap.ReplaceTop(candidate with { Cost = Math.Max(candidate.Cost, bound) }, Tight);
            return false;
        }

        Block union = _space.Join(first, second, coupling.Direct);
        double cost = RoundForTies(Height(first, second, union));
        if (owner.Trial is null || cost < owner.TrialCost || _nodes[owner.TrialSlot] != owner.TrialPartner)
            (owner.Trial, owner.TrialCost, owner.TrialSlot, owner.TrialPartner) = (union, cost, candidate.Partner, partner);
        heap.ReplaceTop(candidate with { Cost = cost }, Exact);
        return false;
    }

    [MethodImpl(Compile.Hot)]
    public MergeStep Merge(int low, int high, double cost)
    {
        Node first = _nodes[low], second = _nodes[high];
        Block union = first.TrialPartner == second ? first.Trial!
            : second.TrialPartner == first ? second.Trial!
            : _space.Join(first.Block, second.Block, _space.Couple(first.Block, second.Block).Direct);
        _cross.Merge(low, high, second.Block.Columns);
        first.Trial = second.Trial = null;
        first.TrialPartner = second.TrialPartner = null;
        (_madeAt[low], _madeAt[high], _nodes[high]) = (++_merges, Gone, null!);
        Place(low, _space.Settle(union), isVariable: false);

        // Second eigenvalues only rise as clusters merge, so the first one above 1 settles the suggestion.
        if (_tracksSecond && UnidimensionalCount is null && _nodes[low].Rest > 1
            && VariableSubject.ExceedsOne(_space.Second(_nodes[low].Block, VariableSpace.ValueTolerance).Value))
        {
            UnidimensionalCount = Count - _merges + 1;
        }

        double height = Height(first.Block, second.Block, union);
        return new(low, high, height, height);
    }

    private static double Height(Block first, Block second, Block union)
    {
        double height = first.Value + second.Value - union.Value;
        return height > 1e-13 * union.Value ? height : 0;
    }

    // Heights that differ only by rounding must tie, so that the lowest index wins.
    private static double RoundForTies(double height) => Math.Round(height * (1L << 38)) / (1L << 38);

    [MethodImpl(Compile.Hot)]
    private void Place(int slot, Block block, bool isVariable)
    {
        double rest = block.Columns.Length == 1 ? 0
            : block.Columns.Length == 2 && !isVariable ? 2 - block.Value + 1e-12
            : isVariable ? block.Value
            : Math.Min(block.Value, Pad(_space.Second(block, SecondTolerance).Value));
        _nodes[slot] = new Node(block, rest, new Shortlist(slot, isVariable ? 4 : 16));
        _values[slot] = (float)(block.Value * (1 - 1e-7));
    }

    private static double Pad(double second) => second + (SecondTolerance * Math.Max(1, second));

    [MethodImpl(Compile.Hot)]
    private ReadOnlySpan<float> CoarseBounds(int slot)
    {
        bool isVariable = _madeAt[slot] == 0;
        _cross.ToAll(slot, isVariable, _bounds.AsSpan(0, Count));
        int firstSlot = isVariable ? slot + 1 : 0;
        Vector<float> own = new(_values[slot]), margin = new((float)CrossSquares.Margin(isVariable ? _space.Layout.Width - Count : _space.Layout.Width));
        Vector<int> madeAt = new(_madeAt[slot]);
        _bounds.AsSpan(0, firstSlot).Fill(float.PositiveInfinity);
        for (int i = firstSlot; i < Count; i += Vector<float>.Count)
        {
            Vector<float> bound = HeightBounds.Coarse(own, new Vector<float>(_values, i), new Vector<float>(_bounds, i) * margin);
            Vector<int> isLater = Vector.GreaterThan(new Vector<int>(_madeAt, i), madeAt);
            Vector.ConditionalSelect(isLater, new Vector<float>(float.PositiveInfinity), bound).CopyTo(_bounds, i);
        }

        _bounds[slot] = float.PositiveInfinity;
        return _bounds.AsSpan(0, Count);
    }

    private sealed class Node(Block block, double rest, Shortlist shortlist)
    {
        public Block Block => block;

        /// <summary>An upper bound on the second eigenvalue.</summary>
        public double Rest => rest;

        public Shortlist Shortlist => shortlist;

        // The best union tried so far, which saves solving it again when it wins.
        public Block? Trial { get; set; }

        public double TrialCost { get; set; }

        public int TrialSlot { get; set; }

        public Node? TrialPartner { get; set; }
    }
}
