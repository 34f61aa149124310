namespace VarClust.Variables.Correlation;

/// <summary>A column's order, sorted once, from which its ranks on any subset of the rows follow in linear time.</summary>
internal sealed class Ranking
{
    private readonly int[] _order;

    // Equal values share a level, and a missing value's is -1.
    private readonly int[] _levels;
    private readonly int _levelCount;

    public Ranking(Column column)
    {
        double[] values = column.IsNumeric
            ? column.Values.ToArray()
            : Array.ConvertAll(column.Codes, code => (double)code);
        int[] present = Rows.Where(values.Length, row => !column.IsMissing(row));
        (_order, _levels) = (Rows.Take(present, SortedOrder.Of(Rows.Take(values, present))), new int[values.Length]);
        Array.Fill(_levels, -1);
        for (int i = 0; i < _order.Length; i++)
            _levels[_order[i]] = (_levelCount += i == 0 || values[_order[i]] != values[_order[i - 1]] ? 1 : 0) - 1;
    }

    /// <summary>Mean ranks among the rows where the other column is present too; NaN elsewhere.</summary>
    [MethodImpl(Compile.Hot)]
    public double[] RanksBeside(Ranking other)
    {
        double[] ranks = new double[_levels.Length];
        Array.Fill(ranks, double.NaN);
        for (int start = 0, end, below = 0; start < _order.Length; start = end)
        {
            int tied = 0;
            for (end = start; end < _order.Length && _levels[_order[end]] == _levels[_order[start]]; end++)
                tied += other._levels[_order[end]] >= 0 ? 1 : 0;
            foreach (int row in _order.AsSpan(start..end))
                ranks[row] = other._levels[row] >= 0 ? below + ((tied + 1) / 2.0) : double.NaN;
            below += tied;
        }

        return ranks;
    }

    /// <summary>τ-b in O(n log n): a Fenwick tree counts the earlier rows that lie below each in the other column.</summary>
    [MethodImpl(Compile.Hot)]
    public double Kendall(Ranking other)
    {
        int[] tree = new int[other._levelCount + 1],
            atLevel = new int[other._levelCount];
        long seen = 0,
            balance = 0,
            ownTies = 0,
            otherTies = 0;
        for (int start = 0, end; start < _order.Length; start = end)
        {
            for (end = start; end < _order.Length && _levels[_order[end]] == _levels[_order[start]]; end++)
            {
                int level = other._levels[_order[end]];
                long below = 0;
                for (int node = level; node > 0; node &= node - 1)
                    below += tree[node];
                balance += level < 0 ? 0 : below - (seen - below - atLevel[level]);
            }

            long tied = 0;
            foreach (int row in _order.AsSpan(start..end))
            {
                int level = other._levels[row];
                if (level < 0)
                    continue;
                (ownTies, otherTies) = (ownTies + tied++, otherTies + atLevel[level]++);
                for (int node = level + 1; node < tree.Length; node += node & -node)
                    tree[node]++;
            }

            seen += tied;
        }

        long pairs = seen * (seen - 1) / 2;
        return balance / Math.Sqrt((double)(pairs - ownTies) * (pairs - otherTies));
    }
}
