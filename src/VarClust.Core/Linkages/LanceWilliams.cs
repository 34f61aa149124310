using System.Numerics;
using System.Runtime.InteropServices;
using VarClust.Groupings;
using VarClust.Merging;

namespace VarClust.Linkages;

/// <summary>
/// Any linkage on any dissimilarities, by the update of Lance and Williams (1967). A cluster's row is brought up to
/// date only when it is needed, by replaying the merges since. That touches one row instead of a column of the matrix,
/// and rows of single items need not be kept at all.
/// </summary>
internal sealed class LanceWilliams : IMergeCriterion
{
    private const int LeafRowsKept = 64;
    private const int RowsPerSlab = 192;

    // At most half of the clusters are merged ones, which keep their rows.
    private const double BytesPerCell = sizeof(double) / 2.0;

    private readonly Dissimilarities _source;
    private readonly Linkage _linkage;
    private readonly double[] _masses;
    private readonly double[]? _leafWeights;
    private readonly Memory<double>[] _rows;
    private readonly int[] _replayed;
    private readonly bool[] _isMerged;
    private readonly Join[] _joins;
    private readonly Stack<Memory<double>> _spareRows = new();
    private readonly Queue<int> _leavesWithRows = new();
    private int _joinCount;

    public LanceWilliams(Dissimilarities source, Linkage linkage, double[]? weights)
    {
        _source = source;
        _linkage = linkage;
        _leafWeights = weights;
        Count = source.Count;
        MemoryBudget.Require(
            BytesPerCell * Count * Count,
            $"{linkage} linkage of {Count:N0} items",
            "For rows, Get-ObservationHierarchy -Method Birch builds a tree of millions. Ward or Single linkage on "
                + "Euclidean distances, "
                + "Get-DivisiveTree and Get-ObservationPartition need no distance matrix."
        );

        _masses = weights is null ? [.. Enumerable.Repeat(1.0, Count)] : [.. weights];
        _rows = new Memory<double>[Count];
        _replayed = new int[Count];
        _isMerged = new bool[Count];
        _joins = new Join[Count];
    }

    public int Count { get; }

    [MethodImpl(Compile.Hot)]
    public Candidate Best(int slot)
    {
        ReadOnlySpan<Vector<double>> row = MemoryMarshal.Cast<double, Vector<double>>(RowOf(slot));
        double best = double.PositiveInfinity;
        int partner = -1;
        var limit = new Vector<double>(best);
        for (int i = 0; i < row.Length; i++)
        {
            if (!Vector.LessThanAny(row[i], limit))
                continue;
            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                if (row[i][lane] < best)
                {
                    best = row[i][lane];
                    partner = (i * Vector<double>.Count) + lane;
                }
            }

            limit = new(best);
        }

        return best < double.PositiveInfinity ? new(best, slot, partner) : Candidate.None;
    }

    [MethodImpl(Compile.Hot)]
    public MergeStep Merge(int low, int high, double cost)
    {
        _isMerged[low] = _isMerged[high] = true;
        Span<double> first = RowOf(low);
        Span<double> second = RowOf(high);

        Join join = new(low, high, _masses[low], _masses[high], first[high]);
        CombineRows(join, first, second);
        first[low] = first[high] = double.PositiveInfinity;

        _joins[_joinCount++] = join;
        _masses[low] = join.LowMass + join.HighMass;
        _replayed[low] = _joinCount;
        Release(high);
        return _linkage.Step(low, high, join.Between);
    }

    // The two commonest linkages get vectors; they round exactly as Combine does.
    [MethodImpl(Compile.Hot)]
    private void CombineRows(in Join join, Span<double> low, Span<double> high)
    {
        if (_linkage is not (Linkage.Complete or Linkage.Average))
        {
            for (int other = 0; other < Count; other++)
                low[other] = Combine(join, low[other], high[other], _masses[other]);
            return;
        }

        for (int other = 0; other < Count; other += Vector<double>.Count)
        {
            Vector<double> toLow = new(low[other..]);
            Vector<double> toHigh = new(high[other..]);
            Vector<double> toUnion =
                _linkage == Linkage.Complete ? Vector.MaxNative(toLow, toHigh) : Average(join, toLow, toHigh);
            toUnion.CopyTo(low[other..]);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static Vector<double> Average(in Join join, Vector<double> toLow, Vector<double> toHigh)
    {
        Vector<double> mean = (join.LowShare * toLow) + (join.HighShare * toHigh);
        return Vector.ConditionalSelect(Vector.Equals(toLow, toHigh), toLow, mean);
    }

    /// <summary>The dissimilarity from a union to a third cluster of this mass, given those from its parts.</summary>
    [MethodImpl(Compile.Inline)]
    private double Combine(in Join join, double toLow, double toHigh, double mass) =>
        _linkage switch
        {
            Linkage.Single => double.MinNative(toLow, toHigh),
            Linkage.Complete => double.MaxNative(toLow, toHigh),
            Linkage.Average => toLow == toHigh ? toLow : (join.LowShare * toLow) + (join.HighShare * toHigh),
            Linkage.Weighted => (toLow + toHigh) / 2,
            Linkage.Median => ((toLow + toHigh) / 2) - (join.Between / 4),
            Linkage.Centroid => (join.LowShare * toLow)
                + (join.HighShare * toHigh)
                - (join.LowShare * join.HighShare * join.Between),
            Linkage.Ward => Ward(join, toLow, toHigh, mass),
            _ => throw NoUpdate(),
        };

    [MethodImpl(Compile.Inline)]
    private static double Ward(in Join join, double toLow, double toHigh, double mass) =>
        (((join.LowMass + mass) * toLow) + ((join.HighMass + mass) * toHigh) - (mass * join.Between))
        / (join.LowMass + join.HighMass + mass);

    private InvalidOperationException NoUpdate() => new($"{_linkage} linkage has no Lance-Williams update.");

    [MethodImpl(Compile.Hot)]
    private Span<double> RowOf(int slot)
    {
        Span<double> row = _rows[slot].IsEmpty ? ReadLeafRow(slot) : _rows[slot].Span;
        double mass = _masses[slot];
        ReadOnlySpan<Join> joins = _joins.AsSpan(_replayed[slot].._joinCount);
        for (int i = 0; i < joins.Length; i++)
        {
            ref readonly Join join = ref joins[i];
            ref double toLow = ref row[join.Low];
            ref double toHigh = ref row[join.High];
            toLow = Combine(join, toLow, toHigh, mass);
            toHigh = double.PositiveInfinity;
        }

        _replayed[slot] = _joinCount;
        return row;
    }

    [MethodImpl(Compile.Hot)]
    private Span<double> ReadLeafRow(int slot)
    {
        if (_leavesWithRows.Count == LeafRowsKept)
        {
            int oldest = _leavesWithRows.Dequeue();
            if (!_isMerged[oldest])
                Release(oldest);
        }

        if (_spareRows.Count == 0)
            AllocateRows();
        _rows[slot] = _spareRows.Pop();
        _replayed[slot] = 0;
        _leavesWithRows.Enqueue(slot);

        Span<double> row = _rows[slot].Span;
        _source.Row(slot, row[..Count]);
        ToLinkageScale(slot, row[..Count]);
        row[Count..].Fill(double.PositiveInfinity);
        row[slot] = double.PositiveInfinity;
        return row;
    }

    [MethodImpl(Compile.Inline)]
    private void ToLinkageScale(int leaf, Span<double> row)
    {
        if (_linkage.UsesCentres())
        {
            for (int other = 0; other < row.Length; other++)
                row[other] *= row[other];
        }

        if (_linkage == Linkage.Ward && _leafWeights is { } weights)
        {
            for (int other = 0; other < row.Length; other++)
                row[other] *= 2 * (weights[leaf] * weights[other]) / (weights[leaf] + weights[other]);
        }
    }

    private void Release(int slot)
    {
        _spareRows.Push(_rows[slot]);
        _rows[slot] = default;
    }

    private void AllocateRows()
    {
        int length = Lanczos.Padded(Count);
        int rows = Math.Min(RowsPerSlab, Count);
        double[] slab = LargeArrays.Uninitialized<double>(rows * length);
        for (int row = rows - 1; row >= 0; row--)
            _spareRows.Push(slab.AsMemory(row * length, length));
    }

    private readonly record struct Join(int Low, int High, double LowMass, double HighMass, double Between)
    {
        public double LowShare { get; } = LowMass / (LowMass + HighMass);

        public double HighShare { get; } = HighMass / (LowMass + HighMass);
    }
}
