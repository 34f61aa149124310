using System.Numerics.Tensors;

namespace VarClust.Variables.Information;

/// <summary>
/// Differential entropy in nats from an adaptive normal kernel (Kojadinovic 2004), in memory linear in rows.
/// </summary>
internal static class KernelEntropy
{
    private const int TermsPerRange = 2_000_000;
    private const int MostPointPairsPerRange = 64;

    // The pilot's points are cut into about this many blocks, each a whole number of vectors long, within limits.
    private const int BlocksWanted = 8;
    private const int PointsPerVector = 8;
    private const int FewestVectorsPerBlock = 16;
    private const int MostVectorsPerBlock = 128;

    [MethodImpl(Compile.Hot)]
    public static double Of(Sphering sphered, Work work)
    {
        int dimensions = sphered.Columns.Count;
        if (dimensions == 0)
            return 0;

        int rows = sphered.Columns[0].Length;
        var points = Matrix<double>.Borrow(dimensions, rows);
        for (int dimension = 0; dimension < dimensions; dimension++)
        {
            points.Padded(dimension)[rows..].Clear();
            sphered.Columns[dimension].CopyTo(points[dimension]);
        }

        // Silverman's bandwidth. A kernel is its height times 2 to the power of its rate times the squared distance.
        double bandwidth = Math.Pow(4.0 / (((2 * dimensions) + 1.0) * rows), 1.0 / (dimensions + 4));
        double rate = -1 / (2 * bandwidth * bandwidth * Math.Log(2));
        double[] rates = new double[points.Stride];
        double[] heights = new double[points.Stride];
        double[] sums = new double[points.Stride];

        Array.Fill(rates, rate, 0, rows);
        Array.Fill(heights, 1, 0, rows);
        AddEqualKernels(points, rates, heights, sums, work);
        double meanLogPilot = TakeLogs(sums.AsSpan(0, rows));

        // A point's kernel narrows as the root of its pilot density over the geometric mean.
        for (int row = 0; row < rows; row++)
        {
            double relative = sums[row] - meanLogPilot;
            rates[row] = rate * Math.Exp(relative);
            heights[row] = Math.Exp(relative * dimensions / 2);
        }

        Array.Clear(sums);
        int pointsPerRange = 2 * Math.Clamp(TermsPerRange / rows / 2, 1, MostPointPairsPerRange);
        work.ForRanges(sums.Length, pointsPerRange, (start, end) =>
            KernelSums.Add(points, rates, heights, start..end, ..sums.Length, isMutual: false, sums)
        );

        double meanLogDensity =
            TakeLogs(sums.AsSpan(0, rows))
            - Math.Log(rows)
            - (dimensions * Math.Log(bandwidth * Math.Sqrt(2 * Math.PI)));
        points.Return();
        return (sphered.LogDeterminant / 2) - meanLogDensity;
    }

    // Equal kernels give two points the same term, so each pair of blocks is visited once. No block occurs twice in a
    // round.
    private static void AddEqualKernels(
        Matrix<double> points,
        double[] rates,
        double[] heights,
        double[] sums,
        Work work
    )
    {
        int vectorsPerBlock = sums.Length / (BlocksWanted * PointsPerVector);
        int length = PointsPerVector * Math.Clamp(vectorsPerBlock, FewestVectorsPerBlock, MostVectorsPerBlock);
        int blocks = (sums.Length + length - 1) / length;
        Range Block(int block) => (block * length)..Math.Min(sums.Length, (block + 1) * length);
        for (int round = 0; round < blocks; round++)
        {
            work.For(blocks, block =>
            {
                int other = (round + blocks - block) % blocks;
                if (block <= other)
                    KernelSums.Add(points, rates, heights, Block(block), Block(other), isMutual: block < other, sums);
            });
        }
    }

    /// <returns>The mean of the logarithms.</returns>
    private static double TakeLogs(Span<double> sums)
    {
        TensorPrimitives.Log<double>(sums, sums);
        return TensorPrimitives.Sum<double>(sums) / sums.Length;
    }
}
