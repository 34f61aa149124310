using System.Numerics;
using System.Runtime.InteropServices;

namespace VarClust.Variables;

/// <summary>
/// The loss of homogeneity λ(A) + λ(B) − λ(A∪B) (Chavent et al. 2012). A pair starts with a coarse lower bound, which
/// is sharpened, in up to three steps that end in the true height, only while it is the least of all.
/// </summary>
internal sealed class HomogeneityCriterion : IMergeCriterion
{
    private const int Coarse = 0, Tight = 1, Near = 2, Exact = 3;
    private const int Gone = int.MaxValue;

    // The second eigenvalue only bounds others, so it is found roughly and padded.
    private const double SecondTolerance = 1e-4;

    // Most pairs that get an eigenvalue still lose, and for that five digits are enough.
    private const double NearTolerance = 1e-5;

    // Below this many columns the true height costs little more than a near one.
    private const int ColumnsWorthNear = 16;
    private const int ColumnsWorthThreads = 200;

    private readonly VariableSpace _space;
    private readonly CrossSquares _cross;
    private readonly Node[] _nodes;

    // By slot, padded to whole vectors: the step that made the cluster, and its λ rounded down.
    private readonly int[] _madeAt;
    private readonly float[] _values;
    private readonly float[] _bounds;
    private readonly bool _tracksSecond;
    private readonly Work _work;
    private readonly Action<int> _sharpenToLevel;
    private readonly Candidate[] _fetched;
    private readonly int[] _stages;
    private int _merges;
    private float _level;

    public HomogeneityCriterion(VariableSpace space, bool tracksSecond, Work work)
    {
        Count = space.VariableCount;
        MemoryBudget.Require(4.4 * space.Layout.Width * space.Layout.Width, $"The tree of {Count:N0} variables",
            "Group them first with Get-VariablePartition and pipe that here, or choose fewer with -Property.");
        (_space, _cross, _nodes, _tracksSecond) = (space, new CrossSquares(space, work), new Node[Count], tracksSecond);
        (_work, _sharpenToLevel, _fetched, _stages) = (work, SharpenToLevel, new Candidate[Count], new int[Count]);
        int padded = Count + Vector<float>.Count;
        (_madeAt, _values, _bounds) = (new int[padded], new float[padded], new float[padded]);
        _madeAt.AsSpan(Count).Fill(Gone);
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

            int firstSlot = _madeAt[slot] == 0 ? slot : 0;
            int count = list.Fetch(CoarseBounds(slot, firstSlot), firstSlot, _level, _fetched);
            SharpenFetched(count, _nodes[slot].Block.Columns.Length);
            for (int i = 0; i < count; i++)
                list.Heap.Push(_fetched[i], _stages[i]);
        }
    }

    [MethodImpl(Compile.Hot)]
    public bool Confirm(Candidate candidate)
    {
        Node owner = _nodes[candidate.Owner], partner = _nodes[candidate.Partner];
        CandidateHeap heap = owner.Shortlist.Heap;
        int stage = heap.TopTag;
        if (stage == Exact)
            return true;
        if (TrySharpen(ref candidate, ref stage))
        {
            heap.ReplaceTop(candidate, stage);
            return false;
        }

        Block first = owner.Block, second = partner.Block;
        Block union = _space.Join(first, second, _space.DirectCoupling(first, second), VariableSpace.ValueTolerance);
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
            : _space.Join(first.Block, second.Block, _space.DirectCoupling(first.Block, second.Block), VariableSpace.ValueTolerance);
        _cross.Merge(low, high, second.Block.Columns);
        first.Trial = second.Trial = null;
        first.TrialPartner = second.TrialPartner = null;
        (_madeAt[low], _madeAt[high], _nodes[high]) = (++_merges, Gone, null!);
        Place(low, _space.Settle(union), isVariable: false);

        // Second eigenvalues only rise as clusters merge, so the first one above 1 settles the suggestion.
        if (_tracksSecond && UnidimensionalCount is null && _nodes[low].Rest > 1
            && VariableSubject.ExceedsOne(_space.SecondValue(_nodes[low].Block)))
        {
            UnidimensionalCount = Count - _merges + 1;
        }

        if (_merges == Count - 1)
            _cross.Release();
        double height = Height(first.Block, second.Block, union);
        _level = (float)height;
        return new(low, high, height, height);
    }

    // Heights hardly ever fall, so a bound below the last one is sure to need sharpening: that can be done at once, on all threads.
    [MethodImpl(Compile.Hot)]
    private void SharpenFetched(int count, int columns)
    {
        if (_level > 0)
            _work.For(count, _sharpenToLevel, count * columns >= ColumnsWorthThreads);
        else
            Array.Clear(_stages, 0, count);
    }

    [MethodImpl(Compile.Hot)]
    private void SharpenToLevel(int index)
    {
        (Candidate candidate, int stage) = (_fetched[index], Coarse);
        while (candidate.Cost < _level && TrySharpen(ref candidate, ref stage))
            continue;
        (_fetched[index], _stages[index]) = (candidate, stage);
    }

    /// <returns>False if only the true height is left to try.</returns>
    [MethodImpl(Compile.Hot)]
    private bool TrySharpen(ref Candidate candidate, ref int stage)
    {
        Node owner = _nodes[candidate.Owner], partner = _nodes[candidate.Partner];
        Block first = owner.Block, second = partner.Block;
        int columns = first.Columns.Length + second.Columns.Length;
        double bound;
        if (stage == Coarse && columns > 2)
        {
            double squares = _cross.Between(candidate.Owner, second.Columns) * CrossSquares.Margin(columns);
            bound = HeightBounds.Tight(first.Value, owner.Rest, second.Value, partner.Rest, _space.Couple(first, second), squares, _space.IsSemidefinite);
        }
        else if (stage == Tight && columns >= ColumnsWorthNear)
        {
            bound = first.Value + second.Value - (_space.Join(first, second, _space.DirectCoupling(first, second), NearTolerance).Value * (1 + (10 * NearTolerance)));
        }
        else
        {
            return false;
        }

        (candidate, stage) = (candidate with { Cost = Math.Max(candidate.Cost, bound) }, stage == Coarse ? Tight : Near);
        return true;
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
        _nodes[slot] = new Node(block, rest, new Shortlist(slot, isVariable ? 4 : 8));
        _values[slot] = (float)(block.Value * (1 - 1e-7));
    }

    private static double Pad(double second) => second + (SecondTolerance * Math.Max(1, second));

    [MethodImpl(Compile.Hot)]
    private Span<Vector<float>> CoarseBounds(int slot, int firstSlot)
    {
        bool isVariable = _madeAt[slot] == 0;
        _cross.ToAll(slot, isVariable, _bounds.AsSpan(0, Count));
        Vector<float> own = new(_values[slot]), margin = new((float)CrossSquares.Margin(isVariable ? _space.Layout.Width - Count : _space.Layout.Width));
        Vector<int> madeAt = new(_madeAt[slot]);
        for (int i = firstSlot; i < Count; i += Vector<float>.Count)
        {
            Vector<float> bound = HeightBounds.Coarse(own, new Vector<float>(_values, i), new Vector<float>(_bounds, i) * margin);
            Vector<int> isLater = Vector.GreaterThan(new Vector<int>(_madeAt, i), madeAt);
            Vector.ConditionalSelect(isLater, new Vector<float>(float.PositiveInfinity), bound).CopyTo(_bounds, i);
        }

        _bounds[slot] = float.PositiveInfinity;
        return MemoryMarshal.Cast<float, Vector<float>>(_bounds.AsSpan(firstSlot, Count - firstSlot + Vector<float>.Count - 1));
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
