using System.Numerics;
using System.Runtime.InteropServices;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.Homogeneity;

/// <summary>
/// ‖C‖²_F between clusters, in single precision and rounded up. A cluster's row holds its summed squared correlations
/// with each coded column, so a merge adds two rows and never walks down a column.
/// </summary>
internal sealed class CrossSquares
{
    // Just above single precision's epsilon, 2⁻²³.
    private const double RoundingPerTerm = 1.2e-7;

    // Allows for the roundings outside the sum itself.
    private const int SpareTerms = 8;

    private readonly Matrix<float>? _rows;
    private readonly Coding _layout;
    private readonly int[] _slotOfColumn;

    public CrossSquares(VariableSpace space, int? cachedRows, Work work)
    {
        _layout = space.Layout;
        _slotOfColumn = (int[])_layout.VariableOf.Clone();
        if (cachedRows is { } capacity)
        {
            Cache = new RowCache((ScoreSpace)space, capacity, work);
            return;
        }

        _rows = space.SquaredCorrelations(work);

        // A categorical variable starts as the sum of its coded columns.
        for (int column = 0; column < _slotOfColumn.Length; column++)
        {
            if (_layout.FirstColumn(_slotOfColumn[column]) != column)
                Add(RowOf(_slotOfColumn[column]), _rows[column][.._layout.Width]);
        }
    }

    /// <summary>Null if every row is held.</summary>
    public RowCache? Cache { get; }

    /// <summary>
    /// The factor that makes a sum over clusters with this many columns an upper bound despite rounding.
    /// </summary>
    public static double Margin(int columns) => 1 + (RoundingPerTerm * (columns + SpareTerms));

    public void Release() => _rows?.Return();

    [MethodImpl(Compile.Inline)]
    public bool HasRow(int slot) => Cache is null || Cache.RowOf(slot) is not null;

    [MethodImpl(Compile.Hot)]
    public void Merge(int low, int high, int[] columnsOfHigh)
    {
        Add(RowOf(low), RowOf(high));
        Cache?.Merge(low, high);
        foreach (int column in columnsOfHigh)
            _slotOfColumn[column] = low;
    }

    [MethodImpl(Compile.Hot)]
    public double Between(int slot, int[] columns)
    {
        ReadOnlySpan<float> row = RowOf(slot);
        double sum = 0;
        foreach (int column in columns)
            sum += row[column];
        return sum;
    }

    /// <summary>
    /// The sums between one cluster and every slot. Only those with single variables are valid if
    /// <paramref name="singlesOnly"/>.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public void ToAll(int slot, bool singlesOnly, Span<float> sums)
    {
        ReadOnlySpan<float> row = RowOf(slot);
        if (singlesOnly && row.Length == sums.Length)
        {
            row.CopyTo(sums);
            return;
        }

        sums.Clear();
        int[] slots = _slotOfColumn;
        for (int column = 0; column < slots.Length; column++)
            sums[slots[column]] += row[column];
    }

    [MethodImpl(Compile.Hot)]
    private static void Add(Span<float> target, ReadOnlySpan<float> source)
    {
        Span<Vector<float>> whole = MemoryMarshal.Cast<float, Vector<float>>(target);
        ReadOnlySpan<Vector<float>> added = MemoryMarshal.Cast<float, Vector<float>>(source);
        for (int i = 0; i < whole.Length; i++)
            whole[i] += added[i];
        for (int i = whole.Length * Vector<float>.Count; i < target.Length; i++)
            target[i] += source[i];
    }

    [MethodImpl(Compile.Inline)]
    private Span<float> RowOf(int slot) =>
        _rows is null ? Cache!.RowOf(slot).AsSpan(0, _layout.Width) : _rows[_layout.FirstColumn(slot)][.._layout.Width];
}
