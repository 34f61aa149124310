using System.Numerics;

namespace VarClust.Trees;

/// <summary>
/// Any linkage on any dissimilarities, by the update of Lance and Williams (1967). A cluster's row is brought up to date
/// only when it is needed, by replaying the merges since. That touches one row instead of a column of the matrix, and
/// rows of single items need not be kept at all.
/// </summary>
internal sealed class LanceWilliams : IMergeCriterion
{
    private const int LeafRowsKept = 64;

    private readonly Dissimilarities _source;
    private readonly Linkage _linkage;
    private readonly double[] _masses;
    private readonly double[]? _leafWeights;
    private readonly double[]?[] _rows;
    private readonly int[] _replayed;
    private readonly bool[] _isMerged;
    private readonly Join[] _joins;
    private readonly Stack<double[]> _spareRows = new();
    private readonly Queue<int> _leavesWithRows = new();
    private int _joinCount;

    public LanceWilliams(Dissimilarities source, Linkage linkage, double[]? weights)
    {
        (_source, _linkage, _leafWeights, Count) = (source, linkage, weights, source.Count);
        MemoryBudget.Require(4.0 * Count * Count, $"{linkage} linkage of {Count:N0} items",
            "For rows, Ward or Single linkage on Euclidean distances, Get-DivisiveTree and Get-ObservationPartition need no distance matrix.");
        _masses = weights is null ? [.. Enumerable.Repeat(1.0, Count)] : [.. weights];
        (_rows, _replayed, _isMerged, _joins) = (new double[]?[Count], new int[Count], new bool[Count], new Join[Count]);
    }

    public int Count { get; }

    [MethodImpl(Compile.Hot)]
    public Candidate Best(int slot)
    {
        double[] row = RowOf(slot);
        var least = new Vector<double>(double.PositiveInfinity);
        for (int i = 0; i < row.Length; i += Vector<double>.Count)
            least = Vector.MinNative(least, new Vector<double>(row, i));
        double best = double.PositiveInfinity;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
            best = Math.Min(best, least[lane]);
        int partner = 0;
        while (!Vector.EqualsAny(new Vector<double>(row, partner), new Vector<double>(best)))
            partner += Vector<double>.Count;
        while (row[partner] != best)
            partner++;
        return best < double.PositiveInfinity ? new(best, slot, partner) : Candidate.None;
    }

    [MethodImpl(Compile.Hot)]
    public MergeStep Merge(int low, int high, double cost)
    {
        _isMerged[low] = _isMerged[high] = true;
        double[] first = RowOf(low), second = RowOf(high);
        Join join = new(low, high, _masses[low], _masses[high], first[high]);
        for (int other = 0; other < Count; other++)
            first[other] = Combine(join, first[other], second[other], _masses[other]);
        first[low] = first[high] = double.PositiveInfinity;
        _joins[_joinCount++] = join;
        (_masses[low], _replayed[low], _rows[high]) = (join.LowMass + join.HighMass, _joinCount, null);
        _spareRows.Push(second);
        return _linkage.Step(low, high, join.Between);
    }

    [MethodImpl(Compile.Inline)]
    private double Combine(in Join join, double toLow, double toHigh, double mass) => _linkage switch
    {
        Linkage.Single => double.MinNative(toLow, toHigh),
        Linkage.Complete => double.MaxNative(toLow, toHigh),
        Linkage.Average => toLow == toHigh ? toLow : (join.LowShare * toLow) + (join.HighShare * toHigh),
        Linkage.Weighted => (toLow + toHigh) / 2,
        Linkage.Median => ((toLow + toHigh) / 2) - (join.Between / 4),
        Linkage.Centroid => (join.LowShare * toLow) + (join.HighShare * toHigh) - (join.LowShare * join.HighShare * join.Between),
        _ => (((join.LowMass + mass) * toLow) + ((join.HighMass + mass) * toHigh) - (mass * join.Between)) / (join.LowMass + join.HighMass + mass),
    };

    [MethodImpl(Compile.Hot)]
    private double[] RowOf(int slot)
    {
        double[] row = _rows[slot] ?? ReadLeafRow(slot);
        double mass = _masses[slot];
        foreach (ref readonly Join join in _joins.AsSpan(_replayed[slot].._joinCount))
            (row[join.Low], row[join.High]) = (Combine(join, row[join.Low], row[join.High], mass), double.PositiveInfinity);
        _replayed[slot] = _joinCount;
        return row;
    }

    [MethodImpl(Compile.Hot)]
    private double[] ReadLeafRow(int slot)
    {
        if (_leavesWithRows.Count == LeafRowsKept && _leavesWithRows.Dequeue() is int oldest && !_isMerged[oldest])
        {
            _spareRows.Push(_rows[oldest]!);
            _rows[oldest] = null;
        }

        double[] row = _spareRows.Count > 0 ? _spareRows.Pop() : GC.AllocateUninitializedArray<double>(Lanczos.Padded(Count));
        _source.Row(slot, row.AsSpan(0, Count));
        for (int other = 0; _linkage.UsesCentres() && other < Count; other++)
            row[other] *= row[other];
        for (int other = 0; _linkage == Linkage.Ward && _leafWeights is { } weights && other < Count; other++)
            row[other] *= 2 * (weights[slot] * weights[other]) / (weights[slot] + weights[other]);
        row.AsSpan(Count).Fill(double.PositiveInfinity);
        (row[slot], _rows[slot], _replayed[slot]) = (double.PositiveInfinity, row, 0);
        _leavesWithRows.Enqueue(slot);
        return row;
    }

    private readonly record struct Join(int Low, int High, double LowMass, double HighMass, double Between)
    {
        public double LowShare { get; } = LowMass / (LowMass + HighMass);

        public double HighShare { get; } = HighMass / (LowMass + HighMass);
    }
}
