using System.Numerics;
using System.Numerics.Tensors;

namespace VarClust.Observations.Distances;

/// <summary>
/// Distances from a point x to a block of other points y, which are a matrix's columns from <c>first</c> on.
/// </summary>
internal static class DistanceFormulas
{
    /// <summary>Σ |x − y|.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Manhattan(ReadOnlySpan<double> point, Matrix<double> others, int first, Span<double> sums)
    {
        sums.Clear();
        int inVectors = sums.Length - (sums.Length % Vector<double>.Count);
        for (int dimension = 0; dimension < point.Length; dimension++)
        {
            ReadOnlySpan<double> values = others[dimension].Slice(first, sums.Length);
            var own = new Vector<double>(point[dimension]);
            for (int i = 0; i < inVectors; i += Vector<double>.Count)
            {
                Vector<double> gap = Vector.Abs(new Vector<double>(values[i..]) - own);
                (new Vector<double>(sums[i..]) + gap).CopyTo(sums[i..]);
            }

            for (int i = inVectors; i < sums.Length; i++)
                sums[i] += Math.Abs(values[i] - point[dimension]);
        }
    }

    /// <summary>max |x − y|.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Maximum(ReadOnlySpan<double> point, Matrix<double> others, int first, Span<double> widest)
    {
        widest.Clear();
        int inVectors = widest.Length - (widest.Length % Vector<double>.Count);
        for (int dimension = 0; dimension < point.Length; dimension++)
        {
            ReadOnlySpan<double> values = others[dimension].Slice(first, widest.Length);
            var own = new Vector<double>(point[dimension]);
            for (int i = 0; i < inVectors; i += Vector<double>.Count)
            {
                Vector<double> gap = Vector.Abs(new Vector<double>(values[i..]) - own);
                Vector.MaxNative(new Vector<double>(widest[i..]), gap).CopyTo(widest[i..]);
            }

            for (int i = inVectors; i < widest.Length; i++)
                widest[i] = double.MaxNative(widest[i], Math.Abs(values[i] - point[dimension]));
        }
    }

    /// <summary>(Σ |x − y|^p)^(1/p).</summary>
    public static void Minkowski(
        ReadOnlySpan<double> point,
        Matrix<double> others,
        int first,
        double power,
        Span<double> sums
    )
    {
        // The powers are taken of gaps relative to the widest, so that they can neither overflow nor vanish.
        Span<double> widest = stackalloc double[sums.Length];
        Maximum(point, others, first, widest);

        Span<double> terms = stackalloc double[sums.Length];
        sums.Clear();
        for (int dimension = 0; dimension < point.Length; dimension++)
        {
            ReadOnlySpan<double> values = others[dimension].Slice(first, sums.Length);
            for (int i = 0; i < terms.Length; i++)
                terms[i] = widest[i] > 0 ? Math.Pow(Math.Abs(values[i] - point[dimension]) / widest[i], power) : 0;
            TensorPrimitives.Add<double>(sums, terms, sums);
        }

        for (int i = 0; i < sums.Length; i++)
            sums[i] = widest[i] * Math.Pow(sums[i], 1 / power);
    }

    /// <summary>Σ |x − y| / (|x| + |y|), where 0/0 counts as 0.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Canberra(ReadOnlySpan<double> point, Matrix<double> others, int first, Span<double> sums)
    {
        sums.Clear();
        for (int dimension = 0; dimension < point.Length; dimension++)
        {
            ReadOnlySpan<double> values = others[dimension].Slice(first, sums.Length);
            double own = point[dimension];
            for (int i = 0; i < values.Length; i++)
            {
                // Halving keeps the sum of two huge values finite.
                double scale = double.IsInfinity(Math.Abs(values[i]) + Math.Abs(own)) ? 0.5 : 1;
                double gap = Math.Abs((scale * values[i]) - (scale * own));
                sums[i] += gap > 0 ? gap / (Math.Abs(scale * values[i]) + Math.Abs(scale * own)) : gap;
            }
        }
    }

    /// <summary>
    /// The mean of |x − y|, or of 0 or 1 for a nominal dimension, over the dimensions that both have. NaN is a gap.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static void Gower(
        ReadOnlySpan<double> point,
        Matrix<double> others,
        int first,
        bool[] isNominal,
        Span<double> means
    )
    {
        Span<double> counts = stackalloc double[means.Length];
        counts.Clear();
        means.Clear();
        int inVectors = means.Length - (means.Length % Vector<double>.Count);
        for (int dimension = 0; dimension < point.Length; dimension++)
        {
            ReadOnlySpan<double> values = others[dimension].Slice(first, means.Length);
            double cap = isNominal[dimension] ? 1 : double.MaxValue;
            var own = new Vector<double>(point[dimension]);
            var caps = new Vector<double>(cap);
            for (int i = 0; i < inVectors; i += Vector<double>.Count)
            {
                Vector<double> gap = Vector.Abs(new Vector<double>(values[i..]) - own);
                Vector<double> isKnown = ~Vector.IsNaN(gap);
                (new Vector<double>(means[i..]) + (Vector.MinNative(gap, caps) & isKnown)).CopyTo(means[i..]);
                (new Vector<double>(counts[i..]) + (Vector<double>.One & isKnown)).CopyTo(counts[i..]);
            }

            for (int i = inVectors; i < means.Length; i++)
            {
                double gap = Math.Abs(values[i] - point[dimension]);
                if (double.IsNaN(gap))
                    continue;
                means[i] += Math.Min(gap, cap);
                counts[i]++;
            }
        }

        for (int i = 0; i < means.Length; i++)
            means[i] = counts[i] > 0 ? means[i] / counts[i] : DisjointRows.Distance;
    }

    /// <summary>
    /// For points of 0 and 1: of the presences in either, the share that is in only one. NaN is a gap, and is skipped.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static void Jaccard(ReadOnlySpan<double> point, Matrix<double> others, int first, Span<double> shares)
    {
        Span<double> inOne = stackalloc double[shares.Length];
        Span<double> inEither = stackalloc double[shares.Length];
        Span<bool> isCompared = stackalloc bool[shares.Length];
        inOne.Clear();
        inEither.Clear();
        isCompared.Clear();
        for (int dimension = 0; dimension < point.Length; dimension++)
        {
            ReadOnlySpan<double> values = others[dimension].Slice(first, shares.Length);
            double own = point[dimension];
            for (int i = 0; i < values.Length; i++)
            {
                double gap = Math.Abs(values[i] - own);
                if (double.IsNaN(gap))
                    continue;
                inOne[i] += gap;
                inEither[i] += double.MaxNative(values[i], own);
                isCompared[i] = true;
            }
        }

        for (int i = 0; i < shares.Length; i++)
            shares[i] = isCompared[i] ? inOne[i] / Math.Max(1, inEither[i]) : DisjointRows.Distance;
    }
}
