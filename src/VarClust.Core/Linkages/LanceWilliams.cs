using System.Numerics;
using System.Runtime.InteropServices;
using VarClust.Groupings;
using VarClust.Merging;

namespace VarClust.Linkages;

/// <summary>
/// Any linkage on any dissimilarities, by the update of Lance and Williams (1967). A cluster's row is brought up to date
/// only when it is needed, by replaying the merges since. That touches one row instead of a column of the matrix, and
/// rows of single items need not be kept at all.
/// </summary>
internal sealed class LanceWilliams : IMergeCriterion
{
    private const int LeafRowsKept = 64;
    private const int RowsPerSlab = 192;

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
        (_source, _linkage, _leafWeights, Count) = (source, linkage, weights, source.Count);
        MemoryBudget.Require(
            4.0 * Count * Count,
            $"{linkage} linkage of {Count:N0} items",
            "For rows, Ward or Single linkage on Euclidean distances, Get-DivisiveTree and Get-ObservationPartition need no distance matrix."
        );
        _masses = weights is null ? [.. Enumerable.Repeat(1.0, Count)] : [.. weights];
        (_rows, _replayed, _isMerged, _joins) = (
            new Memory<double>[Count],
            new int[Count],
            new bool[Count],
            new Join[Count]
        );
    }

    public int Count { get; }

    [MethodImpl(Compile.Hot)]
    public Candidate Best(int slot)
    {
        ReadOnlySpan<Vector<double>> row = MemoryMarshal.Cast<double, Vector<double>>(RowOf(slot));
        (double best, int partner) = (double.PositiveInfinity, -1);
        var limit = new Vector<double>(best);
        for (int i = 0; i < row.Length; i++)
        {
            if (!Vector.LessThanAny(row[i], limit))
                continue;
            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                if (row[i][lane] < best)
                    (best, partner) = (row[i][lane], (i * Vector<double>.Count) + lane);
            }

            limit = new(best);
        }

        return best < double.PositiveInfinity ? new(best, slot, partner) : Candidate.None;
    }

    [MethodImpl(Compile.Hot)]
    public MergeStep Merge(int low, int high, double cost)
    {
        _isMerged[low] = _isMerged[high] = true;
        Span<double> first = RowOf(low),
            second = RowOf(high);
        Join join = new(low, high, _masses[low], _masses[high], first[high]);
        CombineRows(join, first, second);
        first[low] = first[high] = double.PositiveInfinity;
        _joins[_joinCount++] = join;
        (_masses[low], _replayed[low]) = (join.LowMass + join.HighMass, _joinCount);
        Release(high);
        return _linkage.Step(low, high, join.Between);
    }

    // The two commonest linkages get vectors; they round exactly as Combine does.
    [MethodImpl(Compile.Hot)]
    private void CombineRows(in Join join, Span<double> low, Span<double> high)
    {
        int other = 0;
        for (; _linkage is Linkage.Complete or Linkage.Average && other < Count; other += Vector<double>.Count)
        {
            Vector<double> toLow = new(low[other..]),
                toHigh = new(high[other..]);
            (
                _linkage == Linkage.Complete
                    ? Vector.MaxNative(toLow, toHigh)
                    : Vector.ConditionalSelect(
                        Vector.Equals(toLow, toHigh),
                        toLow,
                        (join.LowShare * toLow) + (join.HighShare * toHigh)
                    )
            ).CopyTo(low[other..]);
        }

        for (; other < Count; other++)
            low[other] = Combine(join, low[other], high[other], _masses[other]);
    }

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
            _ => (((join.LowMass + mass) * toLow) + ((join.HighMass + mass) * toHigh) - (mass * join.Between))
                / (join.LowMass + join.HighMass + mass),
        };

    [MethodImpl(Compile.Hot)]
    private Span<double> RowOf(int slot)
    {
        Span<double> row = _rows[slot].IsEmpty ? ReadLeafRow(slot) : _rows[slot].Span;
        double mass = _masses[slot];
        ReadOnlySpan<Join> joins = _joins.AsSpan(_replayed[slot].._joinCount);
        for (int i = 0; i < joins.Length; i++)
        {
            ref readonly Join join = ref joins[i];
            ref double toLow = ref row[join.Low],
                toHigh = ref row[join.High];
            (toLow, toHigh) = (Combine(join, toLow, toHigh, mass), double.PositiveInfinity);
        }

        _replayed[slot] = _joinCount;
        return row;
    }

    [MethodImpl(Compile.Hot)]
    private Span<double> ReadLeafRow(int slot)
    {
        if (_leavesWithRows.Count == LeafRowsKept && _leavesWithRows.Dequeue() is int oldest && !_isMerged[oldest])
            Release(oldest);
        if (_spareRows.Count == 0)
            AllocateRows();
        Span<double> row = (_rows[slot] = _spareRows.Pop()).Span;
        _source.Row(slot, row[..Count]);
        for (int other = 0; _linkage.UsesCentres() && other < Count; other++)
            row[other] *= row[other];
        for (int other = 0; _linkage == Linkage.Ward && _leafWeights is { } weights && other < Count; other++)
            row[other] *= 2 * (weights[slot] * weights[other]) / (weights[slot] + weights[other]);
        row[Count..].Fill(double.PositiveInfinity);
        (row[slot], _replayed[slot]) = (double.PositiveInfinity, 0);
        _leavesWithRows.Enqueue(slot);
        return row;
    }

    private void Release(int slot)
    {
        _spareRows.Push(_rows[slot]);
        _rows[slot] = default;
    }

    private void AllocateRows()
    {
        int length = Lanczos.Padded(Count),
            rows = Math.Min(RowsPerSlab, Count);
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
