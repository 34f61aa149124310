using System.Numerics;
using System.Runtime.InteropServices;
using VarClust.Merging;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.Homogeneity;

/// <summary>
/// The clusters of a growing Homogeneity tree by slot, with the coarse bounds between them. Only a merge changes it.
/// </summary>
internal sealed class LiveClusters
{
    private const int Gone = int.MaxValue;

    // The second eigenvalue only bounds others, so it is found roughly and padded.
    private const double SecondTolerance = 1e-4;

    // The two eigenvalues of a pair add up to 2, but for this much rounding.
    private const double PairRounding = 1e-12;

    // Keeps an eigenvalue from rising when it is rounded to single precision.
    private const double SingleRounding = 1e-7;

    // How many partners a new cluster fetches at first.
    private const int VariableBatchSize = 4;
    private const int UnionBatchSize = 8;

    // Where a second fetch may have to compute the row again, the first takes more.
    private const int CachedBatchSizePerColumn = 32;
    private const int LargestCachedBatchSize = 512;

    private readonly LiveCluster[] _clusters;

    // By slot, padded to whole vectors: the step that made the cluster, and its λ rounded down.
    private readonly int[] _madeAt;
    private readonly float[] _topEigenvalues;

    public LiveClusters(VariableSpace space, int? cachedRows, Work work)
    {
        Space = space;
        Ties = new TieBounds(space);
        Cross = new CrossSquares(space, cachedRows, work);
        SlotCount = space.VariableCount;
        _clusters = new LiveCluster[SlotCount];
        _madeAt = new int[PaddedSlotCount];
        _topEigenvalues = new float[PaddedSlotCount];
        _madeAt.AsSpan(SlotCount).Fill(Gone);
        for (int slot = 0; slot < SlotCount; slot++)
            Place(slot, space.Create([slot], VariableSpace.ValueTolerance), isVariable: true);
    }

    public VariableSpace Space { get; }

    public CrossSquares Cross { get; }

    public TieBounds Ties { get; }

    public int SlotCount { get; }

    public int PaddedSlotCount => SlotCount + Vector<float>.Count;

    public int Merges { get; private set; }

    public LiveCluster this[int slot]
    {
        [MethodImpl(Compile.Inline)]
        get => _clusters[slot];
    }

    [MethodImpl(Compile.Inline)]
    public bool IsLive(int slot) => _madeAt[slot] != Gone;

    /// <summary>True if the partner's slot has changed since the owner was made.</summary>
    [MethodImpl(Compile.Inline)]
    public bool IsStale(Candidate candidate) => _madeAt[candidate.Partner] > _madeAt[candidate.Owner];

    /// <summary>A single variable leaves the pairs with lower slots to them.</summary>
    [MethodImpl(Compile.Inline)]
    public int FirstPartner(int slot) => _madeAt[slot] == 0 ? slot : 0;

    /// <summary>True if the cluster's search cannot go on until its row is loaded.</summary>
    [MethodImpl(Compile.Inline)]
    public bool AwaitsRow(int slot) => !Cross.HasRow(slot) && _clusters[slot].Shortlist.NeedsMore;

    public void LoadRows(IReadOnlyList<int> slots) => Cross.Cache!.Load(slots, slot => _clusters[slot].Block.Columns);

    /// <summary>
    /// Loads these rows and those of the pairs that look set to merge next, since a pass over the data for one row
    /// would wait for memory.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public void LoadRowsAhead(int low, int high)
    {
        var soonest = new CandidateHeap(Cross.Cache!.BatchSize);
        for (int slot = 0; slot < SlotCount; slot++)
        {
            if (!IsLive(slot))
                continue;
            CandidateHeap heap = _clusters[slot].Shortlist.Heap;
            if (heap.Count > 0 && heap.TopTag == PartnerSearch.Exact && !IsStale(heap.Top))
                soonest.Push(heap.Top, 0);
        }

        HashSet<int> slots = [low, high];
        while (soonest.Count > 0 && slots.Count + 2 <= Cross.Cache.BatchSize)
        {
            slots.Add(soonest.Top.Owner);
            slots.Add(soonest.Top.Partner);
            soonest.Pop();
        }

        LoadRows([.. slots]);
    }

    [MethodImpl(Compile.Hot)]
    public void Merge(int low, int high, Block union)
    {
        if (!Cross.HasRow(low) || !Cross.HasRow(high))
            LoadRowsAhead(low, high);

        Cross.Merge(low, high, _clusters[high].Block.Columns);
        _clusters[low].Retire();
        _clusters[high].Retire();

        Merges++;
        _madeAt[low] = Merges;
        _madeAt[high] = Gone;
        _clusters[high] = null!;
        Place(low, Space.Settle(union), isVariable: false);
        if (Merges == SlotCount - 1)
            Cross.Release();
    }

    /// <summary>
    /// The bounds from <see cref="FirstPartner"/> on, in <paramref name="scratch"/>; infinite where the slot is no
    /// partner.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public Span<Vector<float>> CoarseBounds(int slot, float[] scratch)
    {
        bool isVariable = _madeAt[slot] == 0;
        int firstSlot = FirstPartner(slot);
        Cross.ToAll(slot, isVariable, scratch.AsSpan(0, SlotCount));

        int roundedTerms = isVariable ? Space.Layout.Width - SlotCount : Space.Layout.Width;
        Vector<float> margin = new((float)CrossSquares.Margin(roundedTerms));
        Vector<float> own = new(_topEigenvalues[slot]);
        Vector<int> madeAt = new(_madeAt[slot]);
        for (int i = firstSlot; i < SlotCount; i += Vector<float>.Count)
        {
            Vector<float> bound = HeightBounds.Coarse(
                own,
                new Vector<float>(_topEigenvalues, i),
                new Vector<float>(scratch, i) * margin
            );
            Vector<int> isLater = Vector.GreaterThan(new Vector<int>(_madeAt, i), madeAt);
            Vector.ConditionalSelect(isLater, new Vector<float>(float.PositiveInfinity), bound).CopyTo(scratch, i);
        }

        scratch[slot] = float.PositiveInfinity;
        return MemoryMarshal.Cast<float, Vector<float>>(scratch.AsSpan(firstSlot, PaddedSlotCount - firstSlot - 1));
    }

    private static double Pad(double second) => second + (SecondTolerance * Math.Max(1, second));

    [MethodImpl(Compile.Hot)]
    private void Place(int slot, Block block, bool isVariable)
    {
        int batchSize = isVariable ? VariableBatchSize : UnionBatchSize;
        if (Cross.Cache is not null)
            batchSize = Math.Min(LargestCachedBatchSize, CachedBatchSizePerColumn * block.Columns.Length);

        var shortlist = new Shortlist(slot, batchSize);
        _clusters[slot] = new LiveCluster(block, BoundSecondEigenvalue(block, isVariable), shortlist);
        _topEigenvalues[slot] = (float)(block.TopEigenvalue * (1 - SingleRounding));
    }

    [MethodImpl(Compile.Inline)]
    private double BoundSecondEigenvalue(Block block, bool isVariable)
    {
        if (block.Columns.Length == 1)
            return 0;
        if (isVariable)
            return block.TopEigenvalue;
        if (block.Columns.Length == 2)
            return 2 - block.TopEigenvalue + PairRounding;
        return Math.Min(block.TopEigenvalue, Pad(Space.Second(block, SecondTolerance).Value));
    }
}
