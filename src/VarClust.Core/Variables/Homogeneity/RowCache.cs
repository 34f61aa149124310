using VarClust.Variables.Spaces;

namespace VarClust.Variables.Homogeneity;

/// <summary>
/// The rows of <see cref="CrossSquares"/> for a table too wide to hold them all. They are computed from the data, many
/// at a time. The smallest clusters give way first, since theirs cost least to compute again.
/// </summary>
internal sealed class RowCache(ScoreSpace space, int capacity, Work work)
{
    /// <summary>The two rows of a merge.</summary>
    public const int LeastCapacity = 2;

    private const int LargestBatch = 256;
    private const double BytesOfRows = 2e9;

    // Up to this many coded columns the whole table takes 3 GB at most.
    private const int WidestWholeTable = 26_000;

    private readonly SquaredProducts _products = new(space.Columns, work);
    private readonly float[]?[] _rows = new float[space.VariableCount][];
    private readonly Stack<float[]> _spare = new();

    // The clusters that have a row, in the order in which they give way.
    private readonly SortedSet<(int Size, int Slot)> _held = [];
    private readonly int[] _sizes = new int[space.VariableCount];

    /// <summary>The most slots that one call may load.</summary>
    public int BatchSize => Math.Min(capacity, LargestBatch);

    /// <summary>How many rows to keep, or null to hold the whole table.</summary>
    public static int? CapacityFor(VariableSpace space) =>
        space is ScoreSpace && space.Layout.Width > WidestWholeTable
            ? Math.Max(LeastCapacity, (int)(BytesOfRows / sizeof(float) / space.Layout.Width))
            : null;

    [MethodImpl(Compile.Inline)]
    public float[]? RowOf(int slot) => _rows[slot];

    /// <summary>Afterwards all these distinct slots have a row. No other thread may read meanwhile.</summary>
    public void Load(IReadOnlyList<int> slots, Func<int, int[]> columnsOf)
    {
        foreach (int slot in slots)
            _held.Remove((_sizes[slot], slot));
        while (_held.Count + slots.Count > capacity)
            Drop(_held.Min.Slot);

        List<(int, float[])> missing = [];
        foreach (int slot in slots)
        {
            int[] columns = columnsOf(slot);
            Hold(slot, columns.Length);
            if (_rows[slot] is not null)
                continue;

            float[] row = _spare.TryPop(out float[]? spare) ? spare : new float[_products.PaddedCount];
            _rows[slot] = row;
            foreach (int column in columns)
                missing.Add((column, row));
        }

        _products.SumInto(missing, work);
    }

    /// <summary>Notes that the row of <paramref name="high"/> was added to that of <paramref name="low"/>.</summary>
    public void Merge(int low, int high)
    {
        _held.Remove((_sizes[low], low));
        Hold(low, _sizes[low] + _sizes[high]);
        Drop(high);
    }

    private void Hold(int slot, int size)
    {
        _sizes[slot] = size;
        _held.Add((size, slot));
    }

    private void Drop(int slot)
    {
        _held.Remove((_sizes[slot], slot));
        _spare.Push(_rows[slot]!);
        _rows[slot] = null;
    }
}
