namespace VarClust.Reading.Shaping.Transforms;

/// <summary>Ranks a column, and places new values among those ranks.</summary>
internal static class RankTransform
{
    /// <summary>Tied rows share the mean of their ranks, and a row of weight 2 counts as two tied rows.</summary>
    public static TransformedColumn Learn(Column column, double[]? weights)
    {
        // Ranks start at 1, unless that would swamp the weights.
        double[] values = column.AsNumbers();
        double[] ranks = Descriptive.MidRanks(values, weights, unit: Math.Min(1, weights?.Min() ?? 1));
        int[] distinct =
        [
            .. Rows.Where(values.Length, row => !column.IsMissing(row))
                .DistinctBy(row => values[row])
                .OrderBy(row => values[row]),
        ];
        return new(column.Name)
        {
            Values = Rows.Take(values, distinct),
            Ranks = Rows.Take(ranks, distinct),
            Categories = column.IsNumeric ? null : column.Categories,
        };
    }

    public static Column Apply(Column column, TransformedColumn learnt)
    {
        double[] ranks = Array.ConvertAll(column.AsNumbers(), value => RankOf(value, learnt));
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
}
