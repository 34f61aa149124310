namespace VarClust.Data.Reading;

/// <summary>Ranks a column, and places new values among those ranks.</summary>
internal static class MidRanks
{
    /// <summary>Tied rows share the mean of their ranks, and a row of weight 2 counts as two tied rows.</summary>
    public static TransformedColumn Learn(Column column, double[]? weights)
    {
        double[] all = NumbersOf(column);
        int[] rows = Rows.Where(all.Length, row => !column.IsMissing(row));
        double[] sorted = Rows.Take(all, rows);
        Array.Sort(sorted, rows);

        // Ranks start at 1, unless that would swamp the weights.
        double unit = Math.Min(1, weights?.Min() ?? 1);
        var values = new List<double>();
        var ranks = new List<double>();
        double below = 0;
        double tied = 0;
        for (int i = 0; i < sorted.Length; i++)
        {
            tied += weights?[rows[i]] ?? 1;
            if (i + 1 < sorted.Length && sorted[i + 1] == sorted[i])
                continue;

            values.Add(sorted[i]);
            ranks.Add(below + ((tied + unit) / 2));
            below += tied;
            tied = 0;
        }

        return new(column.Name)
        {
            Values = [.. values],
            Ranks = [.. ranks],
            Categories = column.IsNumeric ? null : column.Categories,
        };
    }

    public static Column Apply(Column column, TransformedColumn learnt)
    {
        double[] ranks = Array.ConvertAll(NumbersOf(column), value => RankOf(value, learnt));
        return new(column.Name, ranks, ranks.Length);
    }

    /// <summary>Linear between the training values, and level beyond them.</summary>
    private static double RankOf(double value, TransformedColumn learnt)
    {
        if (double.IsNaN(value))
            return value;

        (double[] values, double[] ranks) = (learnt.Values, learnt.Ranks);
        int found = values.AsSpan().BinarySearch(value);
        if (found >= 0)
            return ranks[found];

        int above = ~found;
        if (above == 0)
            return ranks[0];
        if (above == values.Length)
            return ranks[^1];

        // Halving keeps the span between huge values finite.
        int below = above - 1;
        double scale = double.IsFinite(values[above] - values[below]) ? 1 : 0.5;
        double start = scale * values[below];
        double share = ((scale * value) - start) / ((scale * values[above]) - start);
        return ranks[below] + (share * (ranks[above] - ranks[below]));
    }

    private static double[] NumbersOf(Column column) =>
        column.IsNumeric
            ? column.Values.ToArray()
            : Array.ConvertAll(column.Codes, code => code == Column.MissingCode ? double.NaN : code);
}
