using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace VarClust.Observations;

/// <summary>The best threshold on a numeric variable, from one scan of running sums in its order.</summary>
internal static unsafe class ThresholdSearch
{
    private const int RowsAhead = 12;

    public static Proposal? Best(SplitTable table, Leaf leaf, int variable)
    {
        ReadOnlySpan<int> order = table.Orders[variable].AsSpan(leaf.Start, leaf.Count);
        if (table.ValueOf(variable, order[0]) == table.ValueOf(variable, order[^1]))
            return null;

        int column = table.Coding.FirstColumn(variable);
        (int last, SplitMerit merit) = Vector512.IsHardwareAccelerated ? Scan<Lanes512>(table, leaf, order, column)
            : Vector256.IsHardwareAccelerated ? Scan<Lanes256>(table, leaf, order, column)
            : Scan<Lanes128>(table, leaf, order, column);
        if (last < 0)
            return null;

        double threshold = Midpoint(table.ValueOf(variable, order[last]), table.ValueOf(variable, order[last + 1]));
        return new(new Question(variable, threshold, null, table.Coding.Variables[variable].Mean <= threshold), merit);
    }

    // 3.55 and not 3.5500000000000003, as long as that still parts the two values.
    private static double Midpoint(double below, double above)
    {
        double middle = (below / 2) + (above / 2), size = Math.Max(Math.Abs(below), Math.Abs(above));
        int decimals = 14 - (int)Math.Floor(Math.Log10(size));
        double tidy = decimals is >= 0 and <= 30 ? double.Parse(middle.ToString("F" + decimals, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) : middle;
        return tidy > below && tidy < above ? tidy + 0.0 : middle < above ? middle : below;
    }

    [MethodImpl(Compile.Hot | MethodImplOptions.NoInlining)]
    private static (int Last, SplitMerit Merit) Scan<T>(SplitTable table, Leaf leaf, ReadOnlySpan<int> order, int column)
        where T : struct, ILanes<T>
    {
        // Rows are not padded, so the last lanes read into the next row, and a mask cancels them.
        Matrix<double> points = table.Points;
        int width = points.Columns, padded = leaf.Centre.Length, last = -1, fewest = table.MinimumSize;
        double[] sumArray = new double[padded], maskArray = new double[padded];
        maskArray.AsSpan(0, width).Fill(1);
        double[]? weights = table.Data.Weights;
        double mass = 0, total = leaf.Mass, floor = 0;
        SplitMerit best = default;
        fixed (double* sums = sumArray, mask = maskArray, centre = leaf.Centre)
        {
            for (int i = 0; i < order.Length - fewest; i++)
            {
                if (Sse.IsSupported && i + RowsAhead < order.Length)
                {
                    double* ahead = (double*)Unsafe.AsPointer(ref points[order[i + RowsAhead], 0]);
                    Sse.Prefetch0(ahead);
                    Sse.Prefetch0(ahead + Math.Min(8, width - 1));
                    Sse.Prefetch0(ahead + padded - 1);
                }

                double weight = weights is null ? 1 : weights[order[i]], square;
                fixed (double* point = points[order[i]])
                {
                    T squares = default, scale = T.All(weight);
                    for (nint k = 0; k < width; k += T.Count)
                    {
                        T sum = T.MultiplyAdd(T.Load(point + k) - T.Load(centre + k), scale * T.Load(mask + k), T.Load(sums + k));
                        T.Store(sum, sums + k);
                        squares = T.MultiplyAdd(sum, sum, squares);
                    }

                    (mass, square) = (mass + weight, T.Sum(squares));
                    if (square < floor * mass * (total - mass) || i + 1 < fewest || point[column] == points[order[i + 1], column] || mass >= total)
                        continue;
                }

                var merit = new SplitMerit(leaf.Between(mass, square), leaf.Between(mass, sums[column] * sums[column]) / leaf.Squares[column]);
                if (merit.Beats(best))
                    (best, last, floor) = (merit, i, merit.Between * (1 - (2 * SplitMerit.Tie)) / total);
            }
        }

        return (last, best);
    }
}
