using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace VarClust.Observations.Distances;

/// <summary>Distances between points, computed when they are asked for.</summary>
/// <param name="points">A row for each dimension.</param>
/// <param name="formula">Euclidean, Manhattan, Maximum, Minkowski, Canberra, Jaccard, or Cosine for points of unit length.</param>
/// <param name="power">Minkowski's exponent.</param>
internal sealed class PointDistances(Matrix<double> points, DistanceMetric formula, double power = 2) : Dissimilarities
{
    public Matrix<double> Points => points;

    public bool IsEuclidean => formula == DistanceMetric.Euclidean;

    public override int Count => points.Columns;

    public override double CostPerPair => points.Rows * (formula == DistanceMetric.Minkowski ? 20 : 0.25);

    [MethodImpl(Compile.Hot)]
    public override void Row(int item, Span<double> destination)
    {
        Span<double> point = points.Rows <= 256 ? stackalloc double[points.Rows] : new double[points.Rows];
        for (int dimension = 0; dimension < point.Length; dimension++)
            point[dimension] = points[dimension, item];
        for (int first = 0; first < Count; first += ItemPool.BlockLength)
        {
            Span<double> block = destination.Slice(first, Math.Min(ItemPool.BlockLength, Count - first));
            Measure(point, points, first, block);
            if (!IsEuclidean)
                continue;
            Span<Vector<double>> whole = MemoryMarshal.Cast<double, Vector<double>>(block);
            for (int i = 0; i < whole.Length; i++)
                whole[i] = Vector.SquareRoot(whole[i]);
            for (int i = whole.Length * Vector<double>.Count; i < block.Length; i++)
                block[i] = Math.Sqrt(block[i]);
        }
    }

    public override PointPool CreatePool() => new(this);

    /// <summary>Distances from a point to at most a block of others; Euclidean ones are left squared.</summary>
    [MethodImpl(Compile.Hot)]
    public void Measure(ReadOnlySpan<double> point, Matrix<double> others, int first, Span<double> destination)
    {
        if (formula is DistanceMetric.Euclidean or DistanceMetric.Cosine)
        {
            SquaredDistances.From(point, others, first, destination);
            if (formula == DistanceMetric.Cosine)
                Vectors.Scale(destination, 0.5);
        }
        else
        {
            MeasureByDifferences(point, others, first, destination);
        }
    }

    private void MeasureByDifferences(ReadOnlySpan<double> point, Matrix<double> others, int first, Span<double> sums)
    {
        Span<double> gaps = stackalloc double[sums.Length],
            scales = stackalloc double[sums.Length];
        sums.Clear();

        // Minkowski's powers are taken of gaps relative to the widest, so that they can neither overflow nor vanish.
        for (int dimension = 0; formula == DistanceMetric.Minkowski && dimension < point.Length; dimension++)
            Accumulate(
                DistanceMetric.Maximum,
                point[dimension],
                others[dimension].Slice(first, sums.Length),
                scales,
                scales
            );
        for (int dimension = 0; dimension < point.Length; dimension++)
        {
            ReadOnlySpan<double> values = others[dimension].Slice(first, sums.Length);
            if (formula != DistanceMetric.Minkowski)
            {
                Accumulate(formula, point[dimension], values, sums, scales);
                continue;
            }

            for (int i = 0; i < gaps.Length; i++)
                gaps[i] = scales[i] > 0 ? Math.Pow(Math.Abs(values[i] - point[dimension]) / scales[i], power) : 0;
            TensorPrimitives.Add<double>(sums, gaps, sums);
        }

        for (int i = 0; formula is DistanceMetric.Minkowski or DistanceMetric.Jaccard && i < sums.Length; i++)
            sums[i] =
                formula == DistanceMetric.Minkowski
                    ? scales[i] * Math.Pow(sums[i], 1 / power)
                    : sums[i] / Math.Max(1, scales[i]);
    }

    [MethodImpl(Compile.Hot)]
    private static void Accumulate(
        DistanceMetric formula,
        double own,
        ReadOnlySpan<double> values,
        Span<double> sums,
        Span<double> unions
    )
    {
        int i = 0;
        for (
            Vector<double> owns = new(own);
            formula is DistanceMetric.Manhattan or DistanceMetric.Maximum && i + Vector<double>.Count <= values.Length;
            i += Vector<double>.Count
        )
        {
            Vector<double> gap = Vector.Abs(new Vector<double>(values[i..]) - owns),
                sum = new(sums[i..]);
            (formula == DistanceMetric.Maximum ? Vector.MaxNative(sum, gap) : sum + gap).CopyTo(sums[i..]);
        }

        for (; i < values.Length; i++)
        {
            double gap = Math.Abs(values[i] - own);
            if (formula == DistanceMetric.Jaccard)
                unions[i] += double.MaxNative(values[i], own);
            sums[i] =
                formula == DistanceMetric.Maximum
                    ? double.MaxNative(sums[i], gap)
                    : sums[i]
                        + (
                            formula == DistanceMetric.Canberra && gap > 0
                                ? gap / (Math.Abs(values[i]) + Math.Abs(own))
                                : gap
                        );
        }
    }
}
