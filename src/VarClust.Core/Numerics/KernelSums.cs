using System.Runtime.Intrinsics;

namespace VarClust.Numerics;

/// <summary>
/// Sums of Gaussian kernels. The power of two is inlined, to ten digits: a library's exponential would need the terms
/// stored and read again, and takes longer by itself than all of this.
/// </summary>
internal static unsafe class KernelSums
{
    // Adding 1.5 × 2^52 rounds to an integer and leaves it in the low bits.
    private const double Rounder = 6755399441055744.0;

    // Far below any term that counts, and far enough above 2^-1022 that products stay normal numbers.
    private const double LeastExponent = -700;

    // The points are read through one pointer, so they must lie in one slab of their matrix.
    private const int MostCoordinates = Matrix<double>.SlabLength / 2;

    /// <summary>
    /// sums[i] += Σⱼ heights[j] × 2^(rates[j] × ‖point i − point j‖²). Rates are negative, and padding has height 0.
    /// </summary>
    /// <param name="points">A row for each dimension.</param>
    /// <param name="rates">Padded as a row of <paramref name="points"/>.</param>
    /// <param name="heights">Padded likewise.</param>
    /// <param name="at">The points i; it starts and ends at even numbers.</param>
    /// <param name="over">The points j; it starts and ends at multiples of eight.</param>
    /// <param name="isMutual">Adds each term to sums[j] too. The two ranges must then lie apart.</param>
    /// <param name="sums">Padded likewise.</param>
    public static void Add(
        Matrix<double> points,
        double[] rates,
        double[] heights,
        Range at,
        Range over,
        bool isMutual,
        double[] sums
    )
    {
        fixed (
            double* rate = rates.AsSpan(0, points.Stride),
                height = heights.AsSpan(0, points.Stride),
                sum = sums.AsSpan(0, points.Stride)
        )
        {
            if (Vector512.IsHardwareAccelerated)
                Add<Lanes512>(points, rate, height, at, over, isMutual, sum);
            else if (Vector256.IsHardwareAccelerated)
                Add<Lanes256>(points, rate, height, at, over, isMutual, sum);
            else
                Add<Lanes128>(points, rate, height, at, over, isMutual, sum);
        }
    }

    // Two points at a time give the processor two long chains to interleave.
    [MethodImpl(Compile.Hot | MethodImplOptions.NoInlining)]
    private static void Add<T>(
        Matrix<double> points,
        double* rates,
        double* heights,
        Range at,
        Range over,
        bool isMutual,
        double* sums
    )
        where T : struct, ILanes<T>
    {
        int dimensions = points.Rows;
        int length = points.Stride;
        int atEnd = at.End.Value;
        int overStart = over.Start.Value;
        int overEnd = over.End.Value;
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)dimensions * length, MostCoordinates);

        fixed (double* all = points[0])
        {
            double* end = all + ((nint)dimensions * length);
            for (nint i = at.Start.Value; i < atEnd; i += 2)
            {
                T sum = default;
                T nextSum = default;
                for (nint j = overStart; j < overEnd; j += T.Count)
                {
                    T square = default;
                    T nextSquare = default;
                    for (double* row = all; row < end; row += length)
                    {
                        T others = T.Load(row + j);
                        T gap = others - T.All(row[i]);
                        T nextGap = others - T.All(row[i + 1]);
                        square = T.MultiplyAdd(gap, gap, square);
                        nextSquare = T.MultiplyAdd(nextGap, nextGap, nextSquare);
                    }

                    T rate = T.Load(rates + j);
                    T height = T.Load(heights + j);
                    T power = PowerOfTwo(square * rate);
                    T nextPower = PowerOfTwo(nextSquare * rate);
                    sum = T.MultiplyAdd(height, power, sum);
                    nextSum = T.MultiplyAdd(height, nextPower, nextSum);
                    if (isMutual)
                        T.Store(T.MultiplyAdd(height, power + nextPower, T.Load(sums + j)), sums + j);
                }

                sums[i] += T.Sum(sum);
                sums[i + 1] += T.Sum(nextSum);
            }
        }
    }

    // Chebyshev's polynomial of degree 7 for 2^fraction on -1/2..1/2; the whole part goes into the exponent's bits.
    [MethodImpl(Compile.Inline)]
    private static T PowerOfTwo<T>(T exponent)
        where T : struct, ILanes<T>
    {
        exponent = T.Max(exponent, T.All(LeastExponent));
        T rounded = exponent + T.All(Rounder);
        T fraction = exponent - (rounded - T.All(Rounder));

        T power = T.MultiplyAdd(T.All(1.5303705367841758e-05), fraction, T.All(0.00015469729521555564));
        power = T.MultiplyAdd(power, fraction, T.All(0.0013333478455166414));
        power = T.MultiplyAdd(power, fraction, T.All(0.009618025612276426));
        power = T.MultiplyAdd(power, fraction, T.All(0.05550410906346048));
        power = T.MultiplyAdd(power, fraction, T.All(0.24022651213506302));
        power = T.MultiplyAdd(power, fraction, T.All(0.693147180556827));
        power = T.MultiplyAdd(power, fraction, T.All(0.999999999959561));
        return T.AddToExponent(power, rounded);
    }
}
