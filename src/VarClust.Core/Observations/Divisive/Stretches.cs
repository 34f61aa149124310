using System.Buffers;
using System.Runtime.Intrinsics;

namespace VarClust.Observations.Divisive;

/// <summary>
/// A leaf's rows summed into stretches of one variable's order. Scanning in that order jumps about in memory; these sums
/// come from one orderly pass for several variables, and bound what any threshold inside a stretch can explain.
/// </summary>
internal sealed unsafe class Stretches
{
    public const int RowsWorthIt = 16_384;
    public const int MostVariablesAtOnce = 6;

    private const int Count = 512;

    private readonly Leaf _leaf;
    private readonly int _width;

    // Row s + 1 has stretch s's Σ w (z − centre), then its mass and its sum of squares. Ceilings() makes the first two running totals.
    private readonly Matrix<double> _totals;

    private Stretches(Leaf leaf, int width)
    {
        (_leaf, _width, Length) = (leaf, width, (leaf.Count / Count) + 1);
        _totals = new Matrix<double>(((leaf.Count + Length - 1) / Length) + 1, width + 2);
    }

    /// <summary>Rows in each stretch.</summary>
    public int Length { get; }

    [MethodImpl(Compile.Hot)]
    public static Stretches[] Of(SplitTable table, Leaf leaf, int[] variables)
    {
        Stretches[] all = Array.ConvertAll(variables, _ => new Stretches(leaf, table.Coding.Width));
        ushort[][] totalOf = Array.ConvertAll(variables, _ => ArrayPool<ushort>.Shared.Rent(table.Members.Length));
        for (int v = 0; v < variables.Length; v++)
        {
            ReadOnlySpan<int> order = table.Orders[variables[v]].AsSpan(leaf.Start, leaf.Count);
            ushort[] totals = totalOf[v];
            for (int start = 0, total = 1; start < order.Length; start += all[v].Length, total++)
            {
                foreach (int row in order.Slice(start, Math.Min(all[v].Length, order.Length - start)))
                    totals[row] = (ushort)total;
            }
        }

        if (Vector512.IsHardwareAccelerated)
            Sum<Lanes512>(table, leaf, all, totalOf);
        else if (Vector256.IsHardwareAccelerated)
            Sum<Lanes256>(table, leaf, all, totalOf);
        else
            Sum<Lanes128>(table, leaf, all, totalOf);
        Array.ForEach(totalOf, rented => ArrayPool<ushort>.Shared.Return(rented));
        return all;
    }

    /// <summary>For each stretch, an upper bound on the sum of squares between the sides of any threshold in it. Call once.</summary>
    [MethodImpl(Compile.Hot)]
    public double[] Ceilings()
    {
        double[] ceilings = new double[_totals.Rows - 1];
        for (int stretch = 0; stretch < ceilings.Length; stretch++)
        {
            Span<double> before = _totals[stretch],
                after = _totals[stretch + 1];
            double travel = Math.Sqrt(after[_width] * after[_width + 1]);
            Vectors.AddScaled(after[..(_width + 1)], 1, before);

            // The running sum travels at most that far within the stretch, and ends where it must.
            double reach =
                (
                    Math.Sqrt(Vectors.Dot(before[.._width], before))
                    + Math.Sqrt(Vectors.Dot(after[.._width], after))
                    + travel
                ) / 2;
            ceilings[stretch] =
                stretch == 0 || stretch == ceilings.Length - 1 || after[_width] >= _leaf.Mass
                    ? double.MaxValue
                    : Math.Max(
                        _leaf.Between(before[_width], reach * reach),
                        _leaf.Between(after[_width], reach * reach)
                    );
        }

        return ceilings;
    }

    public double[] SumBefore(int stretch)
    {
        double[] sum = new double[_leaf.Mask.Length];
        _totals[stretch][.._width].CopyTo(sum);
        return sum;
    }

    public double MassBefore(int stretch) => _totals[stretch, _width];

    // A block of rows is prepared once, and then added to each variable's totals.
    [MethodImpl(Compile.Hot | MethodImplOptions.NoInlining)]
    private static void Sum<T>(SplitTable table, Leaf leaf, Stretches[] all, ushort[][] totalOf)
        where T : struct, ILanes<T>
    {
        const int BlockRows = 64;
        ReadOnlySpan<int> members = table.Members.AsSpan(leaf.Start, leaf.Count);
        (Matrix<double> points, int width, int stride) = (table.Points, table.Coding.Width, all[0]._totals.Stride);
        fixed (
            double* mask = leaf.Mask,
                centre = leaf.Centre,
                block = new Matrix<double>(BlockRows, stride)[0]
        )
        {
            for (int first = 0; first < members.Length; first += BlockRows)
            {
                ReadOnlySpan<int> rows = members.Slice(first, Math.Min(BlockRows, members.Length - first));
                for (int i = 0; i < rows.Length; i++)
                {
                    SplitTable.PrefetchAhead(points, members, first + i);
                    double weight = table.Data.WeightOf(rows[i]);
                    double* terms = block + (i * stride);
                    T squares = default;
                    fixed (double* point = points[rows[i]])
                    {
                        for (nint k = 0; k < width; k += T.Count)
                        {
                            T offset = (T.Load(point + k) - T.Load(centre + k)) * T.Load(mask + k);
                            T.Store(offset * T.All(weight), terms + k);
                            squares = T.MultiplyAdd(offset, offset, squares);
                        }
                    }

                    (terms[width], terms[width + 1]) = (weight, weight * T.Sum(squares));
                }

                for (int v = 0; v < all.Length; v++)
                {
                    ushort[] totals = totalOf[v];
                    fixed (double* start = all[v]._totals[0])
                    {
                        for (int i = 0; i < rows.Length; i++)
                        {
                            double* terms = block + (i * stride),
                                sums = start + ((nint)totals[rows[i]] * stride);
                            for (nint k = 0; k < stride; k += T.Count)
                                T.Store(T.Load(sums + k) + T.Load(terms + k), sums + k);
                        }
                    }
                }
            }
        }
    }
}
