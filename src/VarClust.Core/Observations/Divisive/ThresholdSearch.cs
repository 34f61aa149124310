using System.Runtime.Intrinsics;

namespace VarClust.Observations.Divisive;

/// <summary>The best threshold on a numeric variable, from running sums in its order.</summary>
internal sealed unsafe class ThresholdSearch
{
    // A bin is skipped only if its bound is below the best by this share: well over SplitMerit.Tie plus rounding.
    private const double BoundSlack = 1e-9;

    // A threshold that explains less than this share of the best cannot even tie with it.
    private const double ContenderShare = 1 - (2 * SplitMerit.Tie);

    private readonly SplitTable _table;
    private readonly Leaf _leaf;
    private readonly int _variable;
    private SplitMerit _best;

    // The best threshold so far comes after this position in the order.
    private int _bestPosition = -1;

    private ThresholdSearch(SplitTable table, Leaf leaf, int variable)
    {
        _table = table;
        _leaf = leaf;
        _variable = variable;
    }

    private ReadOnlySpan<int> Order => _table.Orders[_variable].AsSpan(_leaf.Start, _leaf.Count);

    /// <summary>With <paramref name="bins"/>, only those that could hold the best threshold are scanned.</summary>
    public static Proposal? Best(SplitTable table, Leaf leaf, int variable, Bins? bins)
    {
        var search = new ThresholdSearch(table, leaf, variable);
        if (Vector512.IsHardwareAccelerated)
            search.Run<Lanes512>(bins);
        else if (Vector256.IsHardwareAccelerated)
            search.Run<Lanes256>(bins);
        else
            search.Run<Lanes128>(bins);
        if (search._bestPosition < 0)
            return null;

        double below = search.ValueAt(search._bestPosition);
        double above = search.ValueAt(search._bestPosition + 1);
        double threshold = Thresholds.Between(below, above);
        bool missingIsYes = table.Coding.Variables[variable].Mean <= threshold;
        return new(new Question(variable, threshold, null, missingIsYes), search._best);
    }

    private double ValueAt(int position) => _table.ValueOf(_variable, Order[Math.Min(position, _leaf.Count - 1)]);

    private void Run<T>(Bins? bins)
        where T : struct, ILanes<T>
    {
        if (bins is null)
        {
            if (ValueAt(0) != ValueAt(_leaf.Count))
                Scan<T>(0, _leaf.Count, new double[_leaf.Mask.Length], 0);
            return;
        }

        double[] bounds = bins.UpperBounds();
        foreach (int bin in SortedOrder.Of(bounds).Reverse())
        {
            int start = bin * bins.Length;
            int end = start + bins.Length;
            bool couldHoldBest = bounds[bin] >= _best.Between * (1 - BoundSlack);
            if (couldHoldBest && ValueAt(start) != ValueAt(end))
                Scan<T>(start, end, bins.SumBefore(bin), bins.MassBefore(bin));
        }
    }

    /// <summary>
    /// Tries the thresholds after the positions from start to end, given the sum and mass of the rows before.
    /// </summary>
    [MethodImpl(Compile.Hot | MethodImplOptions.NoInlining)]
    private void Scan<T>(int start, int end, double[] sumBefore, double mass)
        where T : struct, ILanes<T>
    {
        ReadOnlySpan<int> order = Order;
        Matrix<double> points = _table.Points;
        double[]? weights = _table.Data.Weights;
        int minimumSize = _table.MinimumSize;
        int column = _table.Coding.FirstColumn(_variable);
        int width = points.Columns;
        double leafMass = _leaf.Mass;
        double inverseSquares = 1 / _leaf.Squares[column];
        double leastBetween = _best.Between * ContenderShare;

        fixed (double* sums = sumBefore)
        fixed (double* mask = _leaf.Mask)
        fixed (double* centre = _leaf.Centre)
        {
            for (int i = start; i < Math.Min(end, order.Length - minimumSize); i++)
            {
                SplitTable.PrefetchAhead(points, order, i);
                double weight = weights is null ? 1 : weights[order[i]];
                double squaredSum;
                fixed (double* point = points[order[i]])
                {
                    // The row joins the yes side's Σ w (z − centre).
                    T squares = default;
                    T scale = T.All(weight);
                    for (nint k = 0; k < width; k += T.Count)
                    {
                        T offset = T.Load(point + k) - T.Load(centre + k);
                        T sum = T.MultiplyAdd(offset, scale * T.Load(mask + k), T.Load(sums + k));
                        T.Store(sum, sums + k);
                        squares = T.MultiplyAdd(sum, sum, squares);
                    }

                    mass += weight;
                    squaredSum = T.Sum(squares);

                    // Leaf.Between with its division multiplied out, which rules out nearly every threshold.
                    if (squaredSum * leafMass < leastBetween * mass * (leafMass - mass))
                        continue;

                    // A threshold needs enough rows below it, two different values beside it, and some mass above it.
                    if (i + 1 < minimumSize || point[column] == points[order[i + 1], column] || mass >= leafMass)
                        continue;
                }

                double factor = _leaf.Between(mass, 1);
                var merit = new SplitMerit(factor * squaredSum, factor * sums[column] * sums[column] * inverseSquares);

                // Bins are scanned out of order, and the lower threshold must still win a tie.
                bool isBest = i < _bestPosition ? !_best.Beats(merit) : merit.Beats(_best);
                if (isBest)
                {
                    _best = merit;
                    _bestPosition = i;
                    leastBetween = merit.Between * ContenderShare;
                }
            }
        }
    }
}
