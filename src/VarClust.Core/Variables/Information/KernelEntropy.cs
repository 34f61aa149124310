using System.Numerics.Tensors;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.Information;

/// <summary>Differential entropy in nats from an adaptive normal kernel (Kojadinovic 2004), in memory linear in rows.</summary>
internal static class KernelEntropy
{
    private const int TermsPerRange = 2_000_000;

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

        double width = Math.Pow(4.0 / (((2 * dimensions) + 1.0) * rows), 1.0 / (dimensions + 4)),
            rate = -1 / (2 * width * width * Math.Log(2));
        double[] rates = new double[points.Stride],
            heights = new double[points.Stride],
            sums = new double[points.Stride];
        Array.Fill(rates, rate, 0, rows);
        Array.Fill(heights, 1, 0, rows);
        AddEqualKernels(points, rates, heights, sums, work);
        double meanLogPilot = TakeLogs(sums.AsSpan(0, rows));

        // A point's kernel narrows as the root of its pilot density over the geometric mean.
        for (int row = 0; row < rows; row++)
        {
            double relative = sums[row] - meanLogPilot;
            (rates[row], heights[row]) = (rate * Math.Exp(relative), Math.Exp(relative * dimensions / 2));
        }

        Array.Clear(sums);
        work.ForRanges(sums.Length, 2 * Math.Clamp(TermsPerRange / rows / 2, 1, 64), (start, end) =>
            KernelSums.Add(points, rates, heights, start..end, ..sums.Length, isMutual: false, sums)
        );
        double meanLogDensity =
            TakeLogs(sums.AsSpan(0, rows)) - Math.Log(rows) - (dimensions * Math.Log(width * Math.Sqrt(2 * Math.PI)));
        points.Return();
        return (sphered.LogDeterminant / 2) - meanLogDensity;
    }

    // Equal kernels give two points the same term, so each pair of blocks is visited once. No block occurs twice in a round.
    private static void AddEqualKernels(
        Matrix<double> points,
        double[] rates,
        double[] heights,
        double[] sums,
        Work work
    )
    {
        int length = 8 * Math.Clamp(sums.Length / 64, 16, 128),
            blocks = (sums.Length + length - 1) / length;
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
