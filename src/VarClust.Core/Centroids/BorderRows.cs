namespace VarClust.Centroids;

/// <summary>A row with its two nearest centres, and its squared distances from them.</summary>
internal readonly record struct BorderRow(int Row, int First, int Second, double ToFirst, double ToSecond);

/// <summary>
/// Finds the rows that a pass of k-means could move. Hamerly's bounds spare the others from being measured: a row
/// stays until its own centre and the fastest other have together travelled as far as its lead over the second nearest.
/// </summary>
/// <param name="points">A row for each dimension.</param>
/// <param name="weights">The weight by which each row's transfer is judged; null for 1.</param>
/// <param name="clusterCount">The number of centres.</param>
/// <param name="work">Gives the threads.</param>
internal sealed class BorderRows(Matrix<double> points, double[]? weights, int clusterCount, Work work)
{
    private const int RangeLength = 32 * ItemPool.BlockLength;

    // Far more than the rounding of a distance or of a sum of steps.
    private const double Slack = 1e-9;

    // The bounds allow for clusters that shrink to this share of the lightest.
    private const double MassShare = 0.25;

    private readonly double[][] _centres = [.. Enumerable.Range(0, clusterCount).Select(_ => new double[points.Rows])];

    // For each cluster the travel so far, and for each row the travel at which it must be measured again.
    private readonly double[] _travels = new double[clusterCount];
    private readonly double[] _expiries = new double[points.Columns];

    private readonly List<BorderRow>[] _found =
    [
        .. Enumerable.Range(0, (points.Columns + RangeLength - 1) / RangeLength).Select(_ => new List<BorderRow>()),
    ];

    /// <summary>A transfer pays more in light clusters. The bounds hold while none is lighter than this.</summary>
    public double LeastMass { get; private set; }

    /// <summary>In the order of the rows.</summary>
    public List<BorderRow> Rows { get; } = [];

    public void Find(double[][] centres, int[] labels, double leastMass)
    {
        Follow(centres);
        Remeasure(labels, leastMass);
    }

    /// <summary>Finds the rows for the same centres as before, but for the clusters' present masses.</summary>
    public void Remeasure(int[] labels, double leastMass)
    {
        if (leastMass < LeastMass)
        {
            Array.Clear(_expiries);
            LeastMass = 0;
        }

        LeastMass = Math.Max(LeastMass, MassShare * leastMass);
        work.ForRanges(points.Columns, RangeLength, (start, end) => Search(labels, start, end));
        Rows.Clear();
        foreach (List<BorderRow> found in _found)
            Rows.AddRange(found);
    }

    [MethodImpl(Compile.Hot)]
    private void Follow(double[][] centres)
    {
        double[] steps = new double[clusterCount];
        double longest = 0;
        double nextLongest = 0;
        for (int cluster = 0; cluster < clusterCount; cluster++)
        {
            Vectors.AddScaled(_centres[cluster], -1, centres[cluster]);
            steps[cluster] = Math.Sqrt(Vectors.Dot(_centres[cluster], _centres[cluster]));
            centres[cluster].CopyTo(_centres[cluster], 0);
            nextLongest = Math.Max(nextLongest, Math.Min(longest, steps[cluster]));
            longest = Math.Max(longest, steps[cluster]);
        }

        for (int cluster = 0; cluster < clusterCount; cluster++)
        {
            double fastestOther = steps[cluster] == longest ? nextLongest : longest;
            _travels[cluster] = (_travels[cluster] + steps[cluster] + fastestOther) * (1 + Slack);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Search(int[] labels, int start, int end)
    {
        List<BorderRow> found = _found[start / RangeLength];
        found.Clear();
        Span<int> due = stackalloc int[ItemPool.BlockLength];
        var ranking = new CentreRanking(stackalloc double[CentreRanking.ScratchLength]);
        var block = Matrix<double>.Borrow(points.Rows, Math.Min(due.Length, end - start));
        int next = start;
        while (next < end)
        {
            work.Check();
            Span<int> rows = due[..CollectDue(labels, ref next, end, due)];
            if (rows.IsEmpty)
                break;
            bool areAdjacent = rows[^1] - rows[0] == rows.Length - 1;
            if (!areAdjacent)
                Gather(rows, block);
            ranking.Rank(_centres, areAdjacent ? points : block, areAdjacent ? rows[0] : 0, rows.Length);
            Judge(rows, labels, ranking, found);
        }

        block.Return();
    }

    [MethodImpl(Compile.Hot)]
    private int CollectDue(int[] labels, ref int next, int end, Span<int> due)
    {
        double[] expiries = _expiries;
        double[] travels = _travels;
        int count = 0;
        int row = next;
        for (; row < end && count < due.Length; row++)
        {
            // The comparison is added as 0 or 1, because a branch on it would often be mispredicted.
            due[count] = row;
            count += Unsafe.BitCast<bool, byte>(expiries[row] <= travels[labels[row]]);
        }

        next = row;
        return count;
    }

    [MethodImpl(Compile.Hot)]
    private void Gather(ReadOnlySpan<int> rows, Matrix<double> block)
    {
        for (int dimension = 0; dimension < points.Rows; dimension++)
        {
            ReadOnlySpan<double> values = points[dimension];
            Span<double> gathered = block[dimension];
            for (int i = 0; i < rows.Length; i++)
                gathered[i] = values[rows[i]];
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Judge(ReadOnlySpan<int> rows, int[] labels, CentreRanking ranking, List<BorderRow> found)
    {
        double perMass = 1 / LeastMass;
        for (int i = 0; i < rows.Length; i++)
        {
            int row = rows[i];
            int own = labels[row];

            // A transfer needs the ratio of the two distances above √((m − w) / (m + w)), which is at least 1 − w / m.
            double ratio = 1 - Slack - ((weights is null ? 1 : weights[row]) * perMass);
            double lead = (ratio * Math.Sqrt(ranking.ToSecond[i])) - Math.Sqrt(ranking.ToFirst[i]);
            bool stays = lead > 0 && ranking.First(i) == own;
            _expiries[row] = stays ? _travels[own] + lead : 0;
            if (!stays)
                found.Add(new(row, ranking.First(i), ranking.Second(i), ranking.ToFirst[i], ranking.ToSecond[i]));
        }
    }
}
