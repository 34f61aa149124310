namespace VarClust.Observations.Segments;

/// <summary>
/// Draws the rows that the search looks at. The draw depends on neither their order nor the columns' units.
/// </summary>
internal static class RowSample
{
    // Equal rows are a coincidence, and not copies, if independent columns would give a row this many equals.
    private const double LikelyEquals = 0.01;

    // A number with more values than this is a measurement, and so is one with fewer that never ties.
    private const int MostLevels = 20;
    private const int FewestMeasured = 8;

    // Measurements are copies if they are equal this many times as often as chance would have it.
    private const double Excess = 4;

    // So many copies of one row are a cluster in their own right.
    private const int ManyCopies = 10;
    private const double LargeShare = 0.015;

    /// <summary>The rows by their first column, ties by the next, and so on.</summary>
    public static int[] Sorted(Dataset data, Work work)
    {
        int[] order = Vectors.Sequence(data.RowCount);
        Stack<(int Start, int Count, int Column)> tied = new([(0, order.Length, 0)]);
        while (tied.TryPop(out (int Start, int Count, int Column) range))
        {
            work.Check();
            Column column = data.Columns[range.Column];
            int[] rows = order[range.Start..(range.Start + range.Count)];
            double[] keys = Array.ConvertAll(rows, row => KeyOf(column, row));
            int[] places = SortedOrder.Of(keys);
            Rows.Take(rows, places).CopyTo(order, range.Start);
            for (int start = 0, end = 0; start < places.Length; start = end)
            {
                while (end < places.Length && keys[places[end]] == keys[places[start]])
                    end++;
                if (end - start > 1 && range.Column + 1 < data.Columns.Count)
                    tied.Push((range.Start + start, end - start, range.Column + 1));
            }
        }

        return order;
    }

    /// <summary>At most so many rows, in proportion to their weights and in random order. A row may repeat.</summary>
    public static int[] InProportion(Dataset data, int[] sorted, int most, SeededRandom random)
    {
        int count = Math.Min(most, data.CountedRows);
        double step = (data.Weights?.Sum() ?? data.RowCount) / count;
        var rows = new List<int>(count);
        double passed = 0;
        double next = Math.Max(random.NextDouble(), double.Epsilon) * step;
        foreach (int row in sorted)
        {
            passed += data.WeightOf(row);
            while (next < passed && rows.Count < count)
            {
                rows.Add(row);

                // A random place in each stretch, since even steps would follow any period in the table.
                next = (rows.Count + random.NextDouble()) * step;
            }
        }

        return Rows.Take([.. rows], random.Choose(rows.Count, rows.Count));
    }

    /// <summary>
    /// The rows that count as evidence. A copy or a weight is no further evidence of a cluster, except in a table of
    /// few possible rows, where the frequencies are all that there is.
    /// </summary>
    public static int[] ForEvidence(Dataset data, int[] sorted, int most, SeededRandom random)
    {
        bool ignoresWeights = data is { Weights: not null, Frequencies: null } && data.RowCount <= most;
        int[] rows = ignoresWeights
            ? Rows.Take(sorted, random.Choose(sorted.Length, sorted.Length))
            : InProportion(data, sorted, most, random);
        int[][] equals = [.. rows.GroupBy(row => row, new SameValues(data)).Select(copies => copies.ToArray())];
        if (AreCoincidences(data, equals))
            return rows;

        double usual = Descriptive.Median(equals.Select(copies => (double)copies.Length));
        double many = Math.Max(Math.Max(ManyCopies, LargeShare * rows.Length), Excess * usual);
        return [.. equals.SelectMany(copies => copies.Length >= many ? copies : copies[..1])];
    }

    private static bool AreCoincidences(Dataset data, int[][] equals)
    {
        int[] distinct = Array.ConvertAll(equals, copies => copies[0]);
        int[][] levels =
        [
            .. data.Columns.Select(column =>
                distinct.CountBy(row => KeyOf(column, row)).Select(level => level.Value).ToArray()
            ),
        ];
        bool IsMeasured(Column column, int[] counts) =>
            column.IsNumeric && counts.Length > (counts.Length == distinct.Length ? FewestMeasured : MostLevels);
        if (!data.Columns.Zip(levels, IsMeasured).Contains(true))
        {
            double chance = levels.Aggregate(1.0, (both, counts) =>
                both * counts.Sum(count => Math.Pow((double)count / distinct.Length, 2))
            );
            return chance * distinct.Length >= LikelyEquals;
        }

        // A single column ties by chance if its values fill a grid.
        if (data.Columns is [Column only])
        {
            double[] values = [.. distinct.Where(row => !only.IsMissing(row)).Select(row => only.Values[row]).Order()];
            double[] gaps = [.. values.Skip(1).Zip(values, (next, value) => next - value)];
            return Descriptive.Median(gaps) < 2 * gaps.Min();
        }

        static double Pairs(int count) => count * (count - 1.0) / 2;
        double chanceOfEqual = levels.Aggregate(1.0, (both, counts) =>
            both * counts.Sum(Pairs) / Pairs(distinct.Length)
        );
        return equals.Sum(copies => Pairs(copies.Length))
            <= Excess * chanceOfEqual * Pairs(equals.Sum(copies => copies.Length));
    }

    private static double KeyOf(Column column, int row)
    {
        if (column.IsMissing(row))
            return double.MinValue;
        return column.IsNumeric ? column.Values[row] : column.Codes[row];
    }

    private sealed class SameValues(Dataset data) : IEqualityComparer<int>
    {
        public bool Equals(int first, int second) =>
            data.Columns.All(column => KeyOf(column, first) == KeyOf(column, second));

        public int GetHashCode(int row) =>
            data.Columns.Aggregate(0, (hash, column) => HashCode.Combine(hash, KeyOf(column, row)));
    }
}
