namespace VarClust.Observations.Cure;

/// <summary>
/// A table's distinct points with their summed weights, or a sample of them. They are sorted first, so that neither
/// the sample nor the breaking of ties depends on the order of the rows.
/// </summary>
/// <param name="Rows">For each sampled point, a row that lies on it.</param>
/// <param name="Weights">The weight that each sampled point stands for.</param>
internal sealed record CureSample(int[] Rows, double[] Weights)
{
    public const int Limit = 2500;

    private const int Seed = 1998;

    public static CureSample Draw(Matrix<double> points, double[] weights)
    {
        int[] order = Vectors.Sequence(points.Columns);
        Array.Sort(order, (first, second) => Compare(points, first, second));
        var rows = new List<int>();
        var sums = new List<double>();
        foreach (int row in order)
        {
            if (rows.Count == 0 || Compare(points, rows[^1], row) != 0)
            {
                rows.Add(row);
                sums.Add(0);
            }

            sums[^1] += weights[row];
        }

        var distinct = new CureSample([.. rows], [.. sums]);
        return rows.Count <= Limit ? distinct : distinct.Thin();
    }

    private static int Compare(Matrix<double> points, int first, int second)
    {
        for (int dimension = 0; dimension < points.Rows; dimension++)
        {
            int order = points[dimension, first].CompareTo(points[dimension, second]);
            if (order != 0)
                return order;
        }

        return 0;
    }

    // Priority sampling keeps every heavy point, and lets each light one stand for those left out.
    private CureSample Thin()
    {
        var random = new SeededRandom(Seed);
        double[] priorities = Array.ConvertAll(Weights, weight => weight / (1 - random.NextDouble()));
        int[] ranked = [.. Enumerable.Range(0, Rows.Length).OrderByDescending(i => priorities[i]).Take(Limit + 1)];
        double threshold = priorities[ranked[Limit]];
        int[] chosen = ranked[..Limit];
        return new(
            Array.ConvertAll(chosen, i => Rows[i]),
            Array.ConvertAll(chosen, i => Math.Max(Weights[i], threshold))
        );
    }
}
