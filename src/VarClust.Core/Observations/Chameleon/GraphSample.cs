namespace VarClust.Observations.Chameleon;

/// <summary>The distinct points that stand for a table in the graph. They do not depend on the rows' order.</summary>
internal sealed record GraphSample(double[][] Points, double[] Weights)
{
    private const int MaximumCount = 12_000;
    private const double GoldenFraction = 0.6180339887498949;

    /// <param name="rows">Each row's point.</param>
    /// <param name="weights">Each row's weight.</param>
    /// <param name="heavy">The weight from which a point is taken in any case.</param>
    public static GraphSample Of(double[][] rows, double[] weights, double heavy)
    {
        int[] order = Vectors.Sequence(rows.Length);
        Array.Sort(order, (first, second) => rows[first].AsSpan().SequenceCompareTo(rows[second]));
        var points = new List<double[]>();
        var totals = new List<double>();
        foreach (int row in order)
        {
            if (points.Count == 0 || !points[^1].AsSpan().SequenceEqual(rows[row]))
            {
                points.Add(rows[row]);
                totals.Add(0);
            }

            totals[^1] += weights[row];
        }

        // Multiples of the golden ratio spread evenly, and keep in step with no grid in the data.
        double share = (double)MaximumCount / points.Count;
        int[] taken = Rows.Where(points.Count, i => i * GoldenFraction % 1 < share || totals[i] >= heavy);
        return new([.. taken.Select(i => points[i])], [.. taken.Select(i => totals[i])]);
    }
}
