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
    private const double LeastExponent = -700;

    /// <summary>sums[i] += Σⱼ heights[j] × 2^(rates[j] × ‖point i − point j‖²). Rates are negative, and padding has height 0.</summary>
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
        int dimensions = points.Rows,
            length = points.Stride,
            atEnd = at.End.Value,
            overStart = over.Start.Value,
            overEnd = over.End.Value;
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)dimensions * length, 1 << 27);
        fixed (double* all = points[0])
        {
            double* end = all + ((nint)dimensions * length);
            for (nint i = at.Start.Value; i < atEnd; i += 2)
            {
                T sum = default,
                    nextSum = default;
                for (nint j = overStart; j < overEnd; j += T.Count)
                {
                    T square = default,
                        nextSquare = default;
                    for (double* row = all; row < end; row += length)
                    {
                        T others = T.Load(row + j),
                            gap = others - T.All(row[i]),
                            nextGap = others - T.All(row[i + 1]);
                        (square, nextSquare) = (
                            T.MultiplyAdd(gap, gap, square),
                            T.MultiplyAdd(nextGap, nextGap, nextSquare)
                        );
                    }

                    T rate = T.Load(rates + j),
                        height = T.Load(heights + j),
                        power = PowerOfTwo(square * rate),
                        nextPower = PowerOfTwo(nextSquare * rate);
                    (sum, nextSum) = (T.MultiplyAdd(height, power, sum), T.MultiplyAdd(height, nextPower, nextSum));
                    if (isMutual)
                        T.Store(T.MultiplyAdd(height, power + nextPower, T.Load(sums + j)), sums + j);
                }

                sums[i] += T.Sum(sum);
                sums[i + 1] += T.Sum(nextSum);
            }
        }
    }

    // Chebyshev's polynomial of degree 7 for 2^f on -1/2..1/2.
    [MethodImpl(Compile.Inline)]
    private static T PowerOfTwo<T>(T exponent)
        where T : struct, ILanes<T>
    {
        exponent = T.Max(exponent, T.All(LeastExponent));
        T rounded = exponent + T.All(Rounder),
            f = exponent - (rounded - T.All(Rounder));
        T power = T.MultiplyAdd(T.All(1.5303705367841758e-05), f, T.All(0.00015469729521555564));
        power = T.MultiplyAdd(power, f, T.All(0.0013333478455166414));
        power = T.MultiplyAdd(power, f, T.All(0.009618025612276426));
        power = T.MultiplyAdd(power, f, T.All(0.05550410906346048));
        power = T.MultiplyAdd(power, f, T.All(0.24022651213506302));
        power = T.MultiplyAdd(power, f, T.All(0.693147180556827));
        return T.AddToExponent(T.MultiplyAdd(power, f, T.All(0.999999999959561)), rounded);
    }
}
