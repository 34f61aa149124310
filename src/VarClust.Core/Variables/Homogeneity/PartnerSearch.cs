using VarClust.Merging;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.Homogeneity;

/// <summary>
/// One thread's search for clusters' best partners. A pair starts with a coarse lower bound, which is sharpened, in
/// steps that end in the true height, only while it is its cluster's least and lies below a horizon.
/// </summary>
internal sealed class PartnerSearch
{
    // The stages of a candidate's cost, from the roughest bound to the true height. They are its tag in the heap.
    private const int Coarse = 0;
    private const int Tight = 1;
    private const int Near = 2;
    public const int Exact = 3;

    // Most pairs that get an eigenvalue still lose, and for that five digits are enough.
    private const double NearTolerance = 1e-5;

    // Raises such an eigenvalue safely above the true one.
    private const double NearMargin = 10 * NearTolerance;

    // A height below this share of the union's eigenvalue is zero but for rounding.
    private const double LeastRelativeHeight = 1e-13;

    // Heights are compared in steps of one over this, about 4e-12.
    private const double TieStepsPerUnit = 1L << 38;

    // Below this many columns the true height costs little more than a near one.
    private const int ColumnsWorthNear = 16;
    private const int ColumnsWorthThreads = 200;

    private readonly LiveClusters _clusters;
    private readonly VariableSpace _space;
    private readonly Work _work;
    private readonly Action<int> _sharpenFetched;
    private readonly float[] _bounds;
    private readonly Candidate[] _fetched;
    private readonly int[] _stages;
    private float _level;

    public PartnerSearch(LiveClusters clusters, Work work)
    {
        _clusters = clusters;
        _space = clusters.Space;
        _work = work;
        _sharpenFetched = SharpenFetched;
        _bounds = new float[clusters.PaddedSlotCount];
        _fetched = new Candidate[clusters.SlotCount];
        _stages = new int[clusters.SlotCount];
    }

    [MethodImpl(Compile.Inline)]
    public static double Height(Block first, Block second, Block union)
    {
        double height = first.TopEigenvalue + second.TopEigenvalue - union.TopEigenvalue;
        return height > LeastRelativeHeight * union.TopEigenvalue ? height : 0;
    }

    /// <summary>The cluster's true best candidate, or a bound above the horizon; none if it awaits its row.</summary>
    /// <param name="slot">The cluster.</param>
    /// <param name="horizon">The cost up to which the answer must be exact.</param>
    /// <param name="level">
    /// Bounds below this are sure to need sharpening, which is done at once, on all threads; 0 for none.
    /// </param>
    [MethodImpl(Compile.Hot)]
    public Candidate Best(int slot, double horizon, float level = 0)
    {
        Shortlist list = _clusters[slot].Shortlist;
        CandidateHeap heap = list.Heap;
        while (true)
        {
            while (heap.Count > 0 && _clusters.IsStale(heap.Top))
                heap.Pop();
            if (list.NeedsMore)
            {
                if (!_clusters.Cross.HasRow(slot))
                    return Candidate.None;
                Fetch(slot, level);
                continue;
            }

            if (heap.Count == 0)
                return Candidate.None;

            Candidate top = heap.Top;
            int stage = heap.TopTag;
            if (stage == Exact || top.Cost > horizon)
                return top;

            _work.Check();
            if (!TrySharpen(ref top, ref stage))
            {
                top = Solve(top);
                stage = Exact;
            }

            heap.ReplaceTop(top, stage);
        }
    }

    // Heights that differ only by rounding must tie, so that the lowest index wins.
    private static double RoundForTies(double height) => Math.Round(height * TieStepsPerUnit) / TieStepsPerUnit;

    [MethodImpl(Compile.Hot)]
    private void Fetch(int slot, float level)
    {
        LiveCluster cluster = _clusters[slot];
        int count = cluster.Shortlist.Fetch(
            _clusters.CoarseBounds(slot, _bounds),
            _clusters.FirstPartner(slot),
            level,
            _fetched
        );

        _level = level;
        if (level > 0)
            _work.For(count, _sharpenFetched, count * cluster.Block.Columns.Length >= ColumnsWorthThreads);
        else
            Array.Clear(_stages, 0, count);

        for (int i = 0; i < count; i++)
            cluster.Shortlist.Heap.Push(_fetched[i], _stages[i]);
    }

    [MethodImpl(Compile.Hot)]
    private void SharpenFetched(int index)
    {
        Candidate candidate = _fetched[index];
        int stage = Coarse;
        while (candidate.Cost < _level && TrySharpen(ref candidate, ref stage))
            continue;
        _fetched[index] = candidate;
        _stages[index] = stage;
    }

    /// <returns>False if only the true height is left to try.</returns>
    [MethodImpl(Compile.Hot)]
    private bool TrySharpen(ref Candidate candidate, ref int stage)
    {
        LiveCluster owner = _clusters[candidate.Owner];
        LiveCluster partner = _clusters[candidate.Partner];
        Block first = owner.Block;
        Block second = partner.Block;
        int columns = first.Columns.Length + second.Columns.Length;

        double bound;
        if (stage == Coarse && columns > 2)
        {
            double squares = CrossSquaresOf(candidate);
            if (_clusters.Ties.UnionEigenvalue(first, second, squares) is double union)
            {
                candidate = candidate with { Cost = RoundForTies(first.TopEigenvalue + second.TopEigenvalue - union) };
                stage = Exact;
                return true;
            }

            bound = HeightBounds.Tight(
                first.TopEigenvalue,
                owner.SecondEigenvalueBound,
                second.TopEigenvalue,
                partner.SecondEigenvalueBound,
                _space.Couple(first, second),
                squares,
                _space.IsSemidefinite
            );
            stage = Tight;
        }
        else if (stage == Tight && columns >= ColumnsWorthNear)
        {
            double mostOfUnion = _space.Join(first, second, NearTolerance).TopEigenvalue * (1 + NearMargin);
            bound = first.TopEigenvalue + second.TopEigenvalue - mostOfUnion;
            stage = Near;
        }
        else
        {
            return false;
        }

        candidate = candidate with { Cost = Math.Max(candidate.Cost, bound) };
        return true;
    }

    // At least ‖C‖² between the pair.
    [MethodImpl(Compile.Inline)]
    private double CrossSquaresOf(Candidate candidate)
    {
        Block first = _clusters[candidate.Owner].Block;
        Block second = _clusters[candidate.Partner].Block;
        if (_clusters.Cross.HasRow(candidate.Owner))
        {
            double margin = CrossSquares.Margin(first.Columns.Length + second.Columns.Length);
            return _clusters.Cross.Between(candidate.Owner, second.Columns) * margin;
        }

        return HeightBounds.CrossSquaresBehind(candidate.Cost, first.TopEigenvalue, second.TopEigenvalue);
    }

    [MethodImpl(Compile.Hot)]
    private Candidate Solve(Candidate candidate)
    {
        LiveCluster owner = _clusters[candidate.Owner];
        LiveCluster partner = _clusters[candidate.Partner];
        Block union = _space.Join(owner.Block, partner.Block, VariableSpace.ValueTolerance);
        double cost = RoundForTies(Height(owner.Block, partner.Block, union));
        owner.Remember(partner, union, cost);
        return candidate with { Cost = cost };
    }
}
