namespace VarClust.Groupings;

/// <summary>The height at which two leaves first share a cluster.</summary>
internal sealed class Cophenetic : Dissimilarities
{
    private readonly Dendrogram _tree;
    private readonly int[] _parents;

    public Cophenetic(Dendrogram tree)
    {
        (_tree, _parents) = (tree, new int[tree.Root]);
        for (int node = tree.LeafCount; node <= tree.Root; node++)
            _parents[tree.StepOf(node).First] = _parents[tree.StepOf(node).Second] = node;
    }

    public override int Count => _tree.LeafCount;

    [MethodImpl(Compile.Hot)]
    public override void Row(int item, Span<double> destination)
    {
        destination[item] = 0;
        for (int node = item; node != _tree.Root; node = _parents[node])
        {
            MergeStep step = _tree.StepOf(_parents[node]);
            foreach (int leaf in _tree.LeavesOf(step.First == node ? step.Second : step.First))
                destination[leaf] = step.Height;
        }
    }

    /// <summary>Pearson's correlation over all pairs; null if either side is constant.</summary>
    public double? CorrelationWith(Dissimilarities original, Work work)
    {
        // Sums are taken about one pair's values, so that a constant side gives exactly zero.
        double[] row = new double[Count];
        Row(0, row);
        double ownOrigin = row[1];
        original.Row(0, row);
        double otherOrigin = row[1];
        double[][] parts = new double[(Count + 63) / 64][];
        work.ForRanges(Count, 64, (start, end) =>
            parts[start / 64] = Moments(original, start, end, ownOrigin, otherOrigin)
        );
        double Total(int moment) => parts.Sum(part => part[moment]);
        double pairs = Count * (Count - 1.0) / 2,
            x = Total(0),
            y = Total(1);
        double spread = Math.Sqrt(Total(2) - (x * x / pairs)) * Math.Sqrt(Total(3) - (y * y / pairs));
        return spread > 0 ? Math.Clamp((Total(4) - (x * y / pairs)) / spread, -1, 1) : null;
    }

    [MethodImpl(Compile.Hot)]
    private double[] Moments(Dissimilarities original, int start, int end, double ownOrigin, double otherOrigin)
    {
        double[] own = new double[Count],
            other = new double[Count];
        double x = 0,
            y = 0,
            xx = 0,
            yy = 0,
            xy = 0;
        for (int item = start; item < end; item++)
        {
            Row(item, own);
            original.Row(item, other);
            for (int j = 0; j < item; j++)
            {
                double a = own[j] - ownOrigin,
                    b = other[j] - otherOrigin;
                (x, y, xx, yy, xy) = (x + a, y + b, xx + (a * a), yy + (b * b), xy + (a * b));
            }
        }

        return [x, y, xx, yy, xy];
    }
}
