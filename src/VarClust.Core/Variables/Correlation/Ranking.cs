namespace VarClust.Variables.Correlation;

/// <summary>
/// A column's order, sorted once, from which its ranks on any subset of the rows follow in linear time.
/// </summary>
internal sealed class Ranking
{
    private readonly double[] _values;
    private readonly int[] _order;

    // Equal values share a level, and a missing value's is -1.
    private readonly int[] _levels;
    private readonly int _levelCount;

    public Ranking(Column column)
    {
        double[] values = _values = column.AsNumbers();
        int[] present = Rows.Where(values.Length, row => !column.IsMissing(row));

        _order = Rows.Take(present, SortedOrder.Of(Rows.Take(values, present)));
        _levels = new int[values.Length];
        Array.Fill(_levels, -1);
        for (int i = 0; i < _order.Length; i++)
        {
            if (i == 0 || values[_order[i]] != values[_order[i - 1]])
                _levelCount++;
            _levels[_order[i]] = _levelCount - 1;
        }
    }

    /// <summary>Mean ranks among the rows where the other column is present too; NaN elsewhere.</summary>
    public double[] RanksBeside(Ranking other) =>
        Descriptive.MidRanks(_values, Array.FindAll(_order, row => other._levels[row] >= 0), weights: null, unit: 1);

    /// <summary>
    /// τ-b in O(n log n): a Fenwick tree counts the earlier rows that lie below each in the other column.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public double Kendall(Ranking other)
    {
        int[] tree = new int[other._levelCount + 1];
        int[] atLevel = new int[other._levelCount];
        long seen = 0;
        long concordantLessDiscordant = 0;
        long ownTies = 0;
        long otherTies = 0;

        // Rows that tie in this column are all compared with the earlier ones before any of them enters the tree.
        int start = 0;
        while (start < _order.Length)
        {
            int end;
            for (end = start; AreTied(start, end); end++)
            {
                int level = other._levels[_order[end]];
                if (level < 0)
                    continue;
                long below = 0;
                for (int node = level; node > 0; node &= node - 1)
                    below += tree[node];
                long above = seen - below - atLevel[level];
                concordantLessDiscordant += below - above;
            }

            long tied = 0;
            foreach (int row in _order.AsSpan(start..end))
            {
                int level = other._levels[row];
                if (level < 0)
                    continue;
                ownTies += tied;
                otherTies += atLevel[level];
                tied++;
                atLevel[level]++;
                for (int node = level + 1; node < tree.Length; node += node & -node)
                    tree[node]++;
            }

            seen += tied;
            start = end;
        }

        long pairs = seen * (seen - 1) / 2;
        return concordantLessDiscordant / Math.Sqrt((double)(pairs - ownTies) * (pairs - otherTies));
    }

    // Takes places in the order; the later one may be past its end.
    [MethodImpl(Compile.Inline)]
    private bool AreTied(int place, int later) =>
        later < _order.Length && _levels[_order[later]] == _levels[_order[place]];
}
