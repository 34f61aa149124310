using VarClust.Reading.Cells;

namespace VarClust.Reading.Shaping.Transforms;

/// <summary>Takes from each row of a table the one before it in its group: in time, or else in the table.</summary>
internal sealed class Differences
{
    private const int NoRow = -1;

    // The steps of 0.1, 0.2, 0.3 differ by this share of the values, through rounding alone.
    private const double RoundingSpread = 1e-15;

    private readonly ITable _table;
    private readonly int[] _previous;

    public Differences(ITable table, Column? groups, Timeline? times)
    {
        _table = table;
        _previous = new int[table.RowCount];
        var lastOfGroup = new Dictionary<int, int>();
        foreach (int row in times?.Order ?? Vectors.Sequence(_previous.Length))
        {
            int group = groups?.Codes[row] ?? 0;
            _previous[row] = lastOfGroup.GetValueOrDefault(group, NoRow);
            lastOfGroup[group] = row;
        }
    }

    /// <summary>Those of these rows, or of all, that have a row before them.</summary>
    public int[] RowsAmong(int[]? rows) =>
        Array.FindAll(rows ?? Vectors.Sequence(_previous.Length), row => _previous[row] != NoRow);

    /// <summary>
    /// Whether the differences vary by no more than the rounding of the values that they were taken of.
    /// </summary>
    public static bool AreEven(Column differences, Column column)
    {
        double magnitude = Math.Max(Math.Abs(column.Minimum), Math.Abs(column.Maximum));
        return !differences.IsAllMissing && differences.Maximum - differences.Minimum <= RoundingSpread * magnitude;
    }

    /// <summary>A value for every row of the table; a first row's is missing.</summary>
    public Column Of(Column column)
    {
        ReadOnlySpan<double> values = column.Values;
        double[] differences = new double[values.Length];
        for (int row = 0; row < values.Length; row++)
        {
            differences[row] = _previous[row] == NoRow ? double.NaN : values[row] - values[_previous[row]];
            if (double.IsInfinity(differences[row]))
                throw ClusterException.BadData(
                    "DifferenceTooLarge",
                    $"The difference in column {Wording.Quote(column.Name)} on {_table.PlaceOf(row)} is too large "
                        + "for a number. Correct the value, or give the column in larger units.",
                    column.Name
                );
        }

        return new(column.Name, differences, differences.Length);
    }
}
