namespace VarClust.Groupings;

/// <summary>The height at which two leaves first share a cluster.</summary>
internal sealed class Cophenetic : Dissimilarities
{
    private const int ItemsPerRange = 64;

    private readonly Dendrogram _tree;
    private readonly int[] _parents;

    public Cophenetic(Dendrogram tree)
    {
        _tree = tree;
        _parents = new int[tree.Root];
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
    public double? CorrelationWith(Dissimilarities original, Work work, double[]? frequencies = null)
    {
        // Sums are taken about one pair's values, so that a constant side gives exactly zero.
        double[] row = new double[Count];
        Row(0, row);
        double ownOrigin = row[1];
        original.Row(0, row);
        double otherOrigin = row[1];

        // Copies of a row are pairs at 0 on both sides, which add nothing to sums about 0.
        double total = frequencies?.Sum() ?? Count;
        if (total > Count)
            (ownOrigin, otherOrigin) = (0, 0);

        var parts = new Moments[(Count + ItemsPerRange - 1) / ItemsPerRange];
        work.ForRanges(Count, ItemsPerRange, (start, end) =>
            parts[start / ItemsPerRange] = SumPairs(original, frequencies, start, end, ownOrigin, otherOrigin)
        );

        double pairs = total * (total - 1) / 2;
        double x = parts.Sum(part => part.X);
        double y = parts.Sum(part => part.Y);
        double ownSquares = parts.Sum(part => part.XX) - (x * x / pairs);
        double otherSquares = parts.Sum(part => part.YY) - (y * y / pairs);
        double products = parts.Sum(part => part.XY) - (x * y / pairs);
        double spread = Math.Sqrt(ownSquares) * Math.Sqrt(otherSquares);
        return spread > 0 ? Math.Clamp(products / spread, -1, 1) : null;
    }

    [MethodImpl(Compile.Hot)]
    private Moments SumPairs(
        Dissimilarities original,
        double[]? frequencies,
        int start,
        int end,
        double ownOrigin,
        double otherOrigin
    )
    {
        double[] own = new double[Count];
        double[] other = new double[Count];
        double x = 0;
        double y = 0;
        double xx = 0;
        double yy = 0;
        double xy = 0;
        for (int item = start; item < end; item++)
        {
            Row(item, own);
            original.Row(item, other);
            for (int j = 0; j < item; j++)
            {
                double a = own[j] - ownOrigin;
                double b = other[j] - otherOrigin;
                double pairs = frequencies is null ? 1 : frequencies[item] * frequencies[j];
                x += pairs * a;
                y += pairs * b;
                xx += pairs * a * a;
                yy += pairs * b * b;
                xy += pairs * a * b;
            }
        }

        return new(x, y, xx, yy, xy);
    }

    /// <summary>Sums over pairs, where x is the cophenetic height and y the original dissimilarity.</summary>
    private sealed record Moments(double X, double Y, double XX, double YY, double XY);
}
