namespace VarClust.Data;

/// <summary>The table that frequencies stand for, in which each row's copies follow one another.</summary>
internal sealed class Copies
{
    /// <summary>Up to this total, any method can afford to repeat the rows.</summary>
    public const int Few = 5000;

    private const double BytesPerCell = sizeof(double);

    // The methods that need the copies keep a few numbers for each.
    private const double BytesPerCopy = 64;

    // For each row, the place after its last copy.
    private readonly int[] _ends;

    public Copies(double[] frequencies)
    {
        _ends = new int[frequencies.Length];
        for (int row = 0; row < _ends.Length; row++)
            _ends[row] = FirstOf(row) + (int)frequencies[row];
    }

    public int Count => _ends[^1];

    /// <summary>Whether these are whole numbers from 1 up, whose total a size can hold.</summary>
    public static bool AreFrequencies(double[] weights) =>
        Array.TrueForAll(weights, weight => weight >= 1 && double.IsInteger(weight)) && weights.Sum() <= int.MaxValue;

    /// <summary>The table with its rows repeated, or itself if it has no frequencies.</summary>
    public static Dataset Repeat(Dataset data, string method)
    {
        if (data.Frequencies is not { } frequencies)
            return data;

        var copies = new Copies(frequencies);
        double bytes = copies.Count * ((BytesPerCell * data.Columns.Count) + BytesPerCopy);
        MemoryBudget.Require(
            bytes,
            $"{method} repeats each row by its frequency, and for {copies.Count:N0} rows that",
            "Divide the frequencies by a common factor, or use the cmdlet's default method and options."
        );
        return data.Take(copies.AllRows(), null, data.IsResample);
    }

    public int FirstOf(int row) => row == 0 ? 0 : _ends[row - 1];

    public int RowOf(int copy)
    {
        int found = Array.BinarySearch(_ends, copy);
        return found >= 0 ? found + 1 : ~found;
    }

    /// <summary>The row behind each copy.</summary>
    public int[] AllRows()
    {
        int[] rows = new int[Count];
        for (int row = 0; row < _ends.Length; row++)
            rows.AsSpan(FirstOf(row).._ends[row]).Fill(row);
        return rows;
    }

    /// <summary>Of values for every copy, those of each row's first.</summary>
    public int[] OfFirstCopies(int[] values) =>
        Array.ConvertAll(Vectors.Sequence(_ends.Length), row => values[FirstOf(row)]);
}
