using System.Numerics.Tensors;

namespace VarClust.Variables;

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

        double width = Math.Pow(4.0 / (((2 * dimensions) + 1.0) * rows), 1.0 / (dimensions + 4)), rate = -1 / (2 * width * width * Math.Log(2));
        double[] rates = new double[points.Stride], heights = new double[points.Stride], sums = new double[rows];
        Array.Fill(rates, rate, 0, rows);
        Array.Fill(heights, 1, 0, rows);
        double meanLogPilot = MeanLogSum(points, rates, heights, sums, work);

        // A point's kernel narrows as the root of its pilot density over the geometric mean.
        for (int row = 0; row < rows; row++)
        {
            double relative = sums[row] - meanLogPilot;
            (rates[row], heights[row]) = (rate * Math.Exp(relative), Math.Exp(relative * dimensions / 2));
        }

        double meanLogDensity = MeanLogSum(points, rates, heights, sums, work) - Math.Log(rows) - (dimensions * Math.Log(width * Math.Sqrt(2 * Math.PI)));
        points.Return();
        return (sphered.LogDeterminant / 2) - meanLogDensity;
    }

    // Leaves the logarithm of each point's sum in sums.
    private static double MeanLogSum(Matrix<double> points, double[] rates, double[] heights, double[] sums, Work work)
    {
        work.ForRanges(sums.Length, 2 * Math.Clamp(TermsPerRange / sums.Length / 2, 1, 64), (start, end) => KernelSums.At(points, rates, heights, start, sums.AsSpan(start..end)));
        TensorPrimitives.Log<double>(sums, sums);
        return TensorPrimitives.Sum<double>(sums) / sums.Length;
    }
}
