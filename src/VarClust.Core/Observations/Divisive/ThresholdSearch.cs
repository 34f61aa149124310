using System.Runtime.Intrinsics;

namespace VarClust.Observations.Divisive;

/// <summary>The best threshold on a numeric variable, from running sums in its order.</summary>
internal sealed unsafe class ThresholdSearch
{
    private readonly SplitTable _table;
    private readonly Leaf _leaf;
    private readonly int _variable;
    private SplitMerit _best;
    private int _last = -1;

    private ThresholdSearch(SplitTable table, Leaf leaf, int variable) =>
        (_table, _leaf, _variable) = (table, leaf, variable);

    private ReadOnlySpan<int> Order => _table.Orders[_variable].AsSpan(_leaf.Start, _leaf.Count);

    /// <summary>With <paramref name="stretches"/>, only those that could hold the best threshold are scanned.</summary>
    public static Proposal? Best(SplitTable table, Leaf leaf, int variable, Stretches? stretches)
    {
        var search = new ThresholdSearch(table, leaf, variable);
        if (Vector512.IsHardwareAccelerated)
            search.Run<Lanes512>(stretches);
        else if (Vector256.IsHardwareAccelerated)
            search.Run<Lanes256>(stretches);
        else
            search.Run<Lanes128>(stretches);
        if (search._last < 0)
            return null;

        double threshold = Midpoint(search.ValueAt(search._last), search.ValueAt(search._last + 1));
        return new(
            new Question(variable, threshold, null, table.Coding.Variables[variable].Mean <= threshold),
            search._best
        );
    }

    // 3.55 and not 3.5500000000000003, as long as that still parts the two values.
    private static double Midpoint(double below, double above)
    {
        double middle = (below / 2) + (above / 2),
            size = Math.Max(Math.Abs(below), Math.Abs(above));
        int decimals = 14 - (int)Math.Floor(Math.Log10(size));
        double tidy = decimals is >= 0 and <= 30
            ? double.Parse(middle.ToString("F" + decimals, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : middle;
        return tidy > below && tidy < above ? tidy + 0.0
            : middle < above ? middle
            : below;
    }

    private double ValueAt(int position) => _table.ValueOf(_variable, Order[Math.Min(position, _leaf.Count - 1)]);

    private void Run<T>(Stretches? stretches)
        where T : struct, ILanes<T>
    {
        if (stretches is null)
        {
            if (ValueAt(0) != ValueAt(_leaf.Count))
                Scan<T>(0, _leaf.Count, new double[_leaf.Mask.Length], 0);
            return;
        }

        double[] ceilings = stretches.Ceilings();
        foreach (int stretch in SortedOrder.Of(ceilings).Reverse())
        {
            (int start, int end) = (stretch * stretches.Length, (stretch + 1) * stretches.Length);
            if (ceilings[stretch] >= _best.Between * (1 - 1e-9) && ValueAt(start) != ValueAt(end))
                Scan<T>(start, end, stretches.SumBefore(stretch), stretches.MassBefore(stretch));
        }
    }

    /// <summary>Tries the thresholds after the positions from start to end, given the sum and mass of the rows before.</summary>
    [MethodImpl(Compile.Hot | MethodImplOptions.NoInlining)]
    private void Scan<T>(int start, int end, double[] sumBefore, double mass)
        where T : struct, ILanes<T>
    {
        ReadOnlySpan<int> order = Order;
        (Matrix<double> points, double[]? weights, int fewest) = (
            _table.Points,
            _table.Data.Weights,
            _table.MinimumSize
        );
        int column = _table.Coding.FirstColumn(_variable),
            width = points.Columns;
        double total = _leaf.Mass,
            floor = _best.Between * (1 - (2 * SplitMerit.Tie)),
            inverseSquares = 1 / _leaf.Squares[column];
        fixed (
            double* sums = sumBefore,
                mask = _leaf.Mask,
                centre = _leaf.Centre
        )
        {
            for (int i = start; i < Math.Min(end, order.Length - fewest); i++)
            {
                SplitTable.PrefetchAhead(points, order, i);
                double weight = weights is null ? 1 : weights[order[i]],
                    square;
                fixed (double* point = points[order[i]])
                {
                    T squares = default,
                        scale = T.All(weight);
                    for (nint k = 0; k < width; k += T.Count)
                    {
                        T sum = T.MultiplyAdd(
                            T.Load(point + k) - T.Load(centre + k),
                            scale * T.Load(mask + k),
                            T.Load(sums + k)
                        );
                        T.Store(sum, sums + k);
                        squares = T.MultiplyAdd(sum, sum, squares);
                    }

                    (mass, square) = (mass + weight, T.Sum(squares));
                    if (
                        square * total < floor * mass * (total - mass)
                        || i + 1 < fewest
                        || point[column] == points[order[i + 1], column]
                        || mass >= total
                    )
                        continue;
                }

                double factor = _leaf.Between(mass, 1);
                var merit = new SplitMerit(factor * square, factor * sums[column] * sums[column] * inverseSquares);
                if (i < _last ? !_best.Beats(merit) : merit.Beats(_best))
                    (_best, _last, floor) = (merit, i, merit.Between * (1 - (2 * SplitMerit.Tie)));
            }
        }
    }
}
