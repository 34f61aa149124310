namespace VarClust.Variables.Information;

/// <summary>A column as the codes of its distinct values, with how often each occurs.</summary>
internal sealed class Levels
{
    private const int MostDiscreteValues = 20;

    // One value that holds this share of the rows is a spike, which no density describes.
    private const double SpikeShare = 0.2;
    private const int FewestRowsInSpike = 10;
    private const int CappingRounds = 50;

    private Levels(int[] codes, int codeCount, bool isOrdered)
    {
        Codes = codes;
        IsOrdered = isOrdered;
        Counts = new int[codeCount];
        foreach (int code in codes)
        {
            if (code != Column.MissingCode)
                Counts[code]++;
        }

        RowCount = Counts.Sum();
        Count = Counts.Count(count => count > 0);
        Entropy = Counts.Where(count => count > 0).Sum(count => count * Math.Log((double)RowCount / count) / RowCount);
    }

    public int[] Codes { get; }

    /// <summary>By code; 0 for a value that these rows lack.</summary>
    public int[] Counts { get; }

    /// <summary>The number of values that occur.</summary>
    public int Count { get; }

    public int RowCount { get; }

    /// <summary>Of the observed shares, in nats.</summary>
    public double Entropy { get; }

    /// <summary>True of numbers, whose neighbouring values can be pooled.</summary>
    public bool IsOrdered { get; }

    /// <summary>Whether values recur enough for their entropy to bound the column's information.</summary>
    public bool Repeats => 2 * Count <= RowCount;

    /// <summary>Whether these are numbers with few values, or with a spike.</summary>
    public bool IsDiscreteNumber => IsOrdered && (HasFewValues || HasSpike);

    private bool HasFewValues => Count <= MostDiscreteValues && Count * Count <= 2L * RowCount;

    private bool HasSpike => Counts.Max() >= Math.Max(FewestRowsInSpike, SpikeShare * RowCount);

    public static Levels Of(Column column) =>
        column.IsNumeric
            ? OfKeys(column.Values.ToArray(), isOrdered: true)
            : new(column.Codes, column.Categories.Count, isOrdered: false);

    /// <summary>On these rows, or on all.</summary>
    public Levels On(int[]? rows) => rows is null ? this : new(Rows.Take(Codes, rows), Counts.Length, IsOrdered);

    /// <summary>The pairs of values that occur. Neither column may have gaps.</summary>
    public Levels Cross(Levels other)
    {
        int width = other.Counts.Length;
        long cells = (long)Counts.Length * width;
        if (cells > Codes.Length)
            return OfKeys([.. Codes.Zip(other.Codes, (a, b) => ((double)a * width) + b)], isOrdered: false);

        int[] codes = new int[Codes.Length];
        for (int row = 0; row < codes.Length; row++)
            codes[row] = (Codes[row] * width) + other.Codes[row];
        return new(codes, (int)cells, isOrdered: false);
    }

    /// <summary>
    /// Numbers without gaps in about this many equally full bins. A value that fills a bin has its own.
    /// </summary>
    public Levels Pooled(int bins)
    {
        if (!IsOrdered || Count <= bins)
            return this;

        // A spike counts as one full bin, so that the other values share the rest.
        double full = (double)RowCount / bins;
        for (int round = 0; round < CappingRounds && Counts.Max() > full; round++)
            full = Counts.Sum(count => Math.Min(count, full)) / bins;

        int[] binOf = new int[Counts.Length];
        int bin = -1;
        int lastSlot = -1;
        double passed = 0;
        for (int code = 0; code < Counts.Length; code++)
        {
            if (Counts[code] == 0)
                continue;

            bool isSpike = Counts[code] >= full;
            int slot = isSpike ? -1 : (int)((passed + (Counts[code] / 2.0)) / full);
            if (isSpike || slot != lastSlot)
                bin++;
            binOf[code] = bin;
            lastSlot = slot;
            passed += isSpike ? 0 : Counts[code];
        }

        return new(Rows.Take(binOf, Codes), bin + 1, isOrdered: true);
    }

    private static Levels OfKeys(double[] keys, bool isOrdered)
    {
        int[] rows = Vectors.Sequence(keys.Length);
        Array.Sort(keys, rows);
        int[] codes = new int[keys.Length];
        int count = 0;
        for (int i = 0; i < keys.Length; i++)
        {
            bool isMissing = double.IsNaN(keys[i]);
            if (!isMissing && (i == 0 || keys[i] != keys[i - 1]))
                count++;
            codes[rows[i]] = isMissing ? Column.MissingCode : count - 1;
        }

        return new(codes, Math.Max(1, count), isOrdered);
    }
}
