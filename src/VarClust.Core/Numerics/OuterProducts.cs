using System.Runtime.Intrinsics;

namespace VarClust.Numerics;

/// <summary>Products of a vector with chosen rows of a matrix. Every vector has the matrix's padded length.</summary>
internal static unsafe class OuterProducts
{
    /// <summary>
    /// result += sign × Σ z (z · x) over the chosen rows z. Returns Σ (z · x)². An empty result skips the sum of rows.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static double Apply(
        Matrix<double> matrix,
        ReadOnlySpan<int> rows,
        double sign,
        ReadOnlySpan<double> x,
        Span<double> result
    )
    {
        fixed (
            double* input = x[..matrix.Stride],
                output = result.IsEmpty ? result : result[..matrix.Stride]
        )
        {
            if (Vector512.IsHardwareAccelerated)
                return Apply<Lanes512>(matrix, rows, sign, input, output);
            if (Vector256.IsHardwareAccelerated)
                return Apply<Lanes256>(matrix, rows, sign, input, output);
            return Apply<Lanes128>(matrix, rows, sign, input, output);
        }
    }

    /// <summary>result[i] += (row firstRow + i) · x.</summary>
    [MethodImpl(Compile.Hot)]
    public static void AddDots(Matrix<double> matrix, int firstRow, ReadOnlySpan<double> x, Span<double> result)
    {
        fixed (double* input = x[..matrix.Stride])
        {
            if (Vector512.IsHardwareAccelerated)
                AddDots<Lanes512>(matrix, firstRow, input, result);
            else if (Vector256.IsHardwareAccelerated)
                AddDots<Lanes256>(matrix, firstRow, input, result);
            else
                AddDots<Lanes128>(matrix, firstRow, input, result);
        }
    }

    // Four rows at a time hide the latency of the sums. A short last group repeats its last row with weight zero.
    [MethodImpl(Compile.Hot | MethodImplOptions.NoInlining)]
    private static double Apply<T>(
        Matrix<double> matrix,
        ReadOnlySpan<int> rows,
        double sign,
        double* x,
        double* result
    )
        where T : struct, ILanes<T>
    {
        int length = matrix.Stride;
        int last = rows.Length - 1;
        double sumOfSquares = 0;
        for (int i = 0; i <= last; i += 4)
        {
            fixed (
                double* z0 = matrix[rows[i]],
                    z1 = matrix[rows[Math.Min(i + 1, last)]],
                    z2 = matrix[rows[Math.Min(i + 2, last)]],
                    z3 = matrix[rows[Math.Min(i + 3, last)]]
            )
            {
                FourDots<T>(z0, z1, z2, z3, x, length, out double d0, out double d1, out double d2, out double d3);
                d1 = i + 1 <= last ? d1 : 0;
                d2 = i + 2 <= last ? d2 : 0;
                d3 = i + 3 <= last ? d3 : 0;
                sumOfSquares += (d0 * d0) + (d1 * d1) + (d2 * d2) + (d3 * d3);
                if (result is null)
                    continue;

                T w0 = T.All(sign * d0);
                T w1 = T.All(sign * d1);
                T w2 = T.All(sign * d2);
                T w3 = T.All(sign * d3);
                for (nint k = 0; k < length; k += T.Count)
                {
                    T sum = T.MultiplyAdd(w0, T.Load(z0 + k), T.MultiplyAdd(w1, T.Load(z1 + k), T.Load(result + k)));
                    T.Store(T.MultiplyAdd(w2, T.Load(z2 + k), T.MultiplyAdd(w3, T.Load(z3 + k), sum)), result + k);
                }
            }
        }

        return sumOfSquares;
    }

    [MethodImpl(Compile.Hot | MethodImplOptions.NoInlining)]
    private static void AddDots<T>(Matrix<double> matrix, int firstRow, double* x, Span<double> result)
        where T : struct, ILanes<T>
    {
        int last = result.Length - 1;
        for (int i = 0; i <= last; i += 4)
        {
            fixed (
                double* z0 = matrix[firstRow + i],
                    z1 = matrix[firstRow + Math.Min(i + 1, last)],
                    z2 = matrix[firstRow + Math.Min(i + 2, last)],
                    z3 = matrix[firstRow + Math.Min(i + 3, last)]
            )
            {
                FourDots<T>(
                    z0,
                    z1,
                    z2,
                    z3,
                    x,
                    matrix.Stride,
                    out double d0,
                    out double d1,
                    out double d2,
                    out double d3
                );
                result[i] += d0;
                if (i + 1 <= last)
                    result[i + 1] += d1;
                if (i + 2 <= last)
                    result[i + 2] += d2;
                if (i + 3 <= last)
                    result[i + 3] += d3;
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void FourDots<T>(
        double* z0,
        double* z1,
        double* z2,
        double* z3,
        double* x,
        int length,
        out double d0,
        out double d1,
        out double d2,
        out double d3
    )
        where T : struct, ILanes<T>
    {
        T s0 = default,
            s1 = default,
            s2 = default,
            s3 = default;
        for (nint k = 0; k < length; k += T.Count)
        {
            T value = T.Load(x + k);
            s0 = T.MultiplyAdd(value, T.Load(z0 + k), s0);
            s1 = T.MultiplyAdd(value, T.Load(z1 + k), s1);
            s2 = T.MultiplyAdd(value, T.Load(z2 + k), s2);
            s3 = T.MultiplyAdd(value, T.Load(z3 + k), s3);
        }

        d0 = T.Sum(s0);
        d1 = T.Sum(s1);
        d2 = T.Sum(s2);
        d3 = T.Sum(s3);
    }
}
