using System.Runtime.Intrinsics;

namespace VarClust.Numerics;

/// <summary>The register-blocked heart of the Gram product: one square tile from two packed panels.</summary>
internal static unsafe class GramTile
{
    /// <summary>
    /// Columns in a panel: three 512-bit vectors, and a whole number of triples at the narrower widths.
    /// </summary>
    public const int Width = 24;

    // The part of the tile that is summed in registers. Multiply<T> is written out for exactly these sizes.
    private const int RowsAtOnce = 4;
    private const int VectorsAtOnce = 3;

    /// <summary>tile[i × Width + j] = Σₖ left[k × Width + i] × right[k × Width + j].</summary>
    [MethodImpl(Compile.Hot)]
    public static void Multiply(ReadOnlySpan<double> left, ReadOnlySpan<double> right, int depth, Span<double> tile)
    {
        fixed (
            double* a = left[..(depth * Width)],
                b = right[..(depth * Width)],
                c = tile[..(Width * Width)]
        )
        {
            if (Vector512.IsHardwareAccelerated)
                Multiply<Lanes512>(a, b, depth, c);
            else if (Vector256.IsHardwareAccelerated)
                Multiply<Lanes256>(a, b, depth, c);
            else
                Multiply<Lanes128>(a, b, depth, c);
        }
    }

    // Twelve sums, three operands and one broadcast fill the sixteen registers that every target has.
    [MethodImpl(Compile.Hot | MethodImplOptions.NoInlining)]
    internal static void Multiply<T>(double* left, double* right, int depth, double* tile)
        where T : struct, ILanes<T>
    {
        for (int column = 0; column < Width; column += VectorsAtOnce * T.Count)
        {
            for (int row = 0; row < Width; row += RowsAtOnce)
            {
                // s21 is the sum for row 2 and vector 1.
                T s00 = default,
                    s01 = default,
                    s02 = default;
                T s10 = default,
                    s11 = default,
                    s12 = default;
                T s20 = default,
                    s21 = default,
                    s22 = default;
                T s30 = default,
                    s31 = default,
                    s32 = default;

                double* a = left + row;
                double* b = right + column;
                for (double* end = a + (depth * Width); a < end; a += Width, b += Width)
                {
                    T b0 = T.Load(b);
                    T b1 = T.Load(b + T.Count);
                    T b2 = T.Load(b + (2 * T.Count));
                    T x = T.All(a[0]);
                    s00 = T.MultiplyAdd(x, b0, s00);
                    s01 = T.MultiplyAdd(x, b1, s01);
                    s02 = T.MultiplyAdd(x, b2, s02);
                    x = T.All(a[1]);
                    s10 = T.MultiplyAdd(x, b0, s10);
                    s11 = T.MultiplyAdd(x, b1, s11);
                    s12 = T.MultiplyAdd(x, b2, s12);
                    x = T.All(a[2]);
                    s20 = T.MultiplyAdd(x, b0, s20);
                    s21 = T.MultiplyAdd(x, b1, s21);
                    s22 = T.MultiplyAdd(x, b2, s22);
                    x = T.All(a[3]);
                    s30 = T.MultiplyAdd(x, b0, s30);
                    s31 = T.MultiplyAdd(x, b1, s31);
                    s32 = T.MultiplyAdd(x, b2, s32);
                }

                double* target = tile + (row * Width) + column;
                Store(s00, s01, s02, target);
                Store(s10, s11, s12, target + Width);
                Store(s20, s21, s22, target + (2 * Width));
                Store(s30, s31, s32, target + (3 * Width));
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private static void Store<T>(T first, T second, T third, double* target)
        where T : struct, ILanes<T>
    {
        T.Store(first, target);
        T.Store(second, target + T.Count);
        T.Store(third, target + (2 * T.Count));
    }
}
