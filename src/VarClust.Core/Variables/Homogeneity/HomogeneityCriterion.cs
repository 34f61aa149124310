using System.Collections.Concurrent;
using VarClust.Groupings;
using VarClust.Merging;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.Homogeneity;

/// <summary>
/// The loss of homogeneity λ(A) + λ(B) − λ(A∪B) (Chavent et al. 2012). Bounds are sharpened in rounds, for all clusters
/// at once and on all threads, up to a horizon a little above the last height. The horizon sets only the speed.
/// </summary>
internal sealed class HomogeneityCriterion : IMergeCriterion
{
    // A round looks ahead by the merges of one in this many clusters. Further ahead, more pairs are sharpened in vain.
    private const int ClustersPerMergeAhead = 32;
    private const int ColumnsWorthThreads = 200;
    private const int SlotsPerTurn = 8;

    // The horizon lies at least this share above the least bound, so that every round gets somewhere.
    private const double LeastRelativeReach = 1e-4;

    // A single-precision square for each pair of coded columns, and a tenth more for the rest.
    private const double BytesPerCell = 4.4;

    // Beside cached rows: each column's shortlists, and for each cell of the data a score and a packed copy.
    private const double ShortlistBytesPerColumn = 4000;
    private const double BytesPerDataCell = 12;

    private readonly LiveClusters _clusters;
    private readonly PartnerSearch?[] _searches;
    private readonly ConcurrentQueue<int> _waiting = new();
    private readonly double[] _heights;
    private readonly bool _tracksSecond;
    private readonly Work _work;
    private double _horizon = -1;
    private double _reach;
    private int _mergesAtRound = -1;
    private int _nextSlot;

    public HomogeneityCriterion(VariableSpace space, bool tracksSecond, Work work)
        : this(space, tracksSecond, RowCache.CapacityFor(space), work) { }

    /// <summary>Keeps only so many rows of the table of squared correlations, or all for null.</summary>
    public HomogeneityCriterion(VariableSpace space, bool tracksSecond, int? cachedRows, Work work)
    {
        Count = space.VariableCount;
        MemoryBudget.Require(
            BytesNeeded(space, cachedRows),
            $"The tree of {Count:N0} variables",
            "Group them first with Get-VariablePartition and pipe that here, or choose fewer with -Property."
        );

        _clusters = new LiveClusters(space, cachedRows, work);
        _heights = new double[Count];
        _tracksSecond = tracksSecond;
        _work = work;
        _searches = new PartnerSearch[space.Layout.Width >= ColumnsWorthThreads ? work.Threads : 1];

        work.Begin("Finding close pairs");
        RunRound();
    }

    public int Count { get; }

    /// <summary>The first second dimension that a merge made, once the loop has run.</summary>
    public SecondDimension? SecondDimension { get; private set; }

    /// <summary>The number of clusters before that merge.</summary>
    public int UnidimensionalCount { get; private set; }

    // Heights hardly ever fall, so no bound below the last one will do.
    [MethodImpl(Compile.Hot)]
    public Candidate Best(int slot)
    {
        Candidate best = Search(0).Best(slot, _horizon, (float)HeightBefore(0));
        if (!_clusters.AwaitsRow(slot))
            return best;

        _clusters.LoadRows([slot]);
        return Search(0).Best(slot, _horizon, (float)HeightBefore(0));
    }

    [MethodImpl(Compile.Hot)]
    public bool Confirm(Candidate candidate)
    {
        // A round may have moved on since the loop was given this candidate.
        CandidateHeap heap = _clusters[candidate.Owner].Shortlist.Heap;
        if (heap.Count == 0 || heap.Top != candidate)
            return false;
        if (heap.TopTag == PartnerSearch.Exact)
            return true;
        RaiseHorizon(candidate.Cost);
        RunRound();
        return false;
    }

    [MethodImpl(Compile.Hot)]
    public MergeStep Merge(int low, int high, double cost)
    {
        LiveCluster first = _clusters[low];
        LiveCluster second = _clusters[high];
        Block union = first.UnionWith(second)
            ?? second.UnionWith(first)
            ?? _clusters.Space.Join(first.Block, second.Block, VariableSpace.ValueTolerance);
        double height = PartnerSearch.Height(first.Block, second.Block, union);
        _heights[_clusters.Merges] = height;
        _clusters.Ties.Observe(height);
        _clusters.Merge(low, high, union);

        if (_tracksSecond && SecondDimension is null && _clusters[low].SecondEigenvalueBound > 1)
        {
            SecondDimension = SecondDimension.Of(_clusters.Space, _clusters[low].Block);
            UnidimensionalCount = Count - _clusters.Merges + 1;
        }

        return new(low, high, height, height);
    }

    private static double BytesNeeded(VariableSpace space, int? cachedRows)
    {
        double perColumn = BytesPerCell * (cachedRows ?? space.Layout.Width);
        if (cachedRows is not null)
            perColumn += ShortlistBytesPerColumn + (BytesPerDataCell * ((ScoreSpace)space).Columns.Columns);
        return perColumn * space.Layout.Width;
    }

    [MethodImpl(Compile.Inline)]
    private double HeightBefore(int merges) => _heights[Math.Max(0, _clusters.Merges - 1 - merges)];

    // Heights should go on rising as they did; the lesser of two rises ignores a jump. A round without a merge doubles
    // the reach.
    private void RaiseHorizon(double leastBound)
    {
        int merges = _clusters.Merges;
        int ahead = 1 + ((Count - merges) / ClustersPerMergeAhead);
        double rise = Math.Min(HeightBefore(0) - HeightBefore(ahead), HeightBefore(ahead) - HeightBefore(2 * ahead));
        _reach = Math.Max(LeastRelativeReach * leastBound, merges == _mergesAtRound ? 2 * _reach : rise);
        _horizon = leastBound + _reach;
        _mergesAtRound = merges;
    }

    private void RunRound()
    {
        _nextSlot = 0;
        _work.For(_searches.Length, SearchSlots);
        if (_clusters.Cross.Cache is not { } cache)
            return;

        int[] waiting = [.. _waiting.Order()];
        _waiting.Clear();
        foreach (int[] batch in waiting.Chunk(cache.BatchSize))
        {
            _clusters.LoadRows(batch);
            _work.For(_searches.Length, thread =>
            {
                for (int i = thread; i < batch.Length; i += _searches.Length)
                    Search(thread).Best(batch[i], _horizon);
            });
        }
    }

    // Not Work.ForRanges: each thread must keep to its own search, whose buffers are as long as the table is wide.
    [MethodImpl(Compile.Hot)]
    private void SearchSlots(int thread)
    {
        while (true)
        {
            int end = Interlocked.Add(ref _nextSlot, SlotsPerTurn);
            int start = end - SlotsPerTurn;
            if (start >= Count)
                return;

            _work.Check();
            for (int slot = start; slot < Math.Min(end, Count); slot++)
            {
                if (!_clusters.IsLive(slot))
                    continue;
                if (Search(thread).Best(slot, _horizon).Partner < 0 && _clusters.AwaitsRow(slot))
                    _waiting.Enqueue(slot);
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private PartnerSearch Search(int thread) => _searches[thread] ??= new(_clusters, _work);
}
