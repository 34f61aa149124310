namespace VarClust.Observations.Modes;

/// <summary>Chooses the rows on which clusters are counted.</summary>
internal static class CountSample
{
    public const int MostRows = 4000;

    // Equal rows are a coincidence, and not copies, if independent columns would give a row this many equals.
    private const double LikelyEquals = 0.01;

    // So many copies of one row are a cluster in their own right.
    private const int ManyCopies = 10;
    private const double LargeShare = 0.015;

    /// <summary>
    /// Rows of the table, which may repeat. A copy or a weight is no further evidence of a cluster, except in a table
    /// of few possible rows, where the frequencies are all that there is.
    /// </summary>
    public static int[] Draw(Dataset data, SeededRandom random)
    {
        // With frequencies these are places in the repeated table, and otherwise the rows themselves.
        bool isLong = data.CountedRows > MostRows;
        int[] places = isLong ? Places(data, MostRows, random) : Vectors.Sequence(data.CountedRows);
        int[] rows = RowsAt(data, places);
        int[][] equals =
        [
            .. Vectors
                .Sequence(rows.Length)
                .GroupBy(i => rows[i], new SameValues(data))
                .Select(group => group.ToArray()),
        ];
        double chanceOfEqual = data.Columns.Aggregate(1.0, (chance, column) => chance * ChanceOfTie(column, rows));
        if (chanceOfEqual * equals.Length >= LikelyEquals)
            return data.Weights is null || data.Frequencies is not null || isLong
                ? rows
                : InProportion(data, rows.Length, random);

        double many = Math.Max(ManyCopies, LargeShare * rows.Length);
        bool AreMany(int[] copies) => Rows.Take(places, copies).Distinct().Count() >= many;
        return Rows.Take(rows, [.. equals.SelectMany(copies => AreMany(copies) ? copies : copies[..1])]);
    }

    /// <summary>A systematic sample in proportion to the weights, from the rows in random order.</summary>
    public static int[] InProportion(Dataset data, int count, SeededRandom random) =>
        RowsAt(data, Places(data, count, random));

    private static int[] RowsAt(Dataset data, int[] places) =>
        data.Frequencies is null ? places : Array.ConvertAll(places, new Copies(data.Frequencies).RowOf);

    private static int[] Places(Dataset data, int count, SeededRandom random)
    {
        if (data.Weights is null || data.Frequencies is not null)
            return random.Choose(data.CountedRows, count);

        double step = data.Weights.Sum() / count;
        double ahead = random.NextDouble() * step;
        var rows = new List<int>(count);
        foreach (int row in random.Choose(data.RowCount, data.RowCount))
        {
            ahead -= data.Weights[row];
            while (ahead < 0 && rows.Count < count)
            {
                rows.Add(row);
                ahead += step;
            }
        }

        return [.. rows];
    }

    /// <summary>The chance that two rows agree in a column; none if it has too many values to be a scale.</summary>
    private static double ChanceOfTie(Column column, int[] rows)
    {
        int[] counts = [.. rows.CountBy(row => ValueAt(column, row)).Select(level => level.Value)];
        if (column.IsNumeric && counts.Length > SearchVariable.MostLevels)
            return 0;
        return counts.Sum(count => (double)count * count) / rows.Length / rows.Length;
    }

    private static double ValueAt(Column column, int row) => column.IsNumeric ? column.Values[row] : column.Codes[row];

    private sealed class SameValues(Dataset data) : IEqualityComparer<int>
    {
        public bool Equals(int first, int second) =>
            data.Columns.All(column => ValueAt(column, first).Equals(ValueAt(column, second)));

        public int GetHashCode(int row) =>
            data.Columns.Aggregate(0, (hash, column) => HashCode.Combine(hash, ValueAt(column, row)));
    }
}
