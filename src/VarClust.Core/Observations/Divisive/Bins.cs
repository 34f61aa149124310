using System.Buffers;
using System.Runtime.Intrinsics;

namespace VarClust.Observations.Divisive;

/// <summary>
/// A leaf's rows summed into bins of equal length along one variable's order. Scanning in that order jumps about in
/// memory; these sums come from one orderly pass for several variables, and bound what any threshold inside a bin can
/// explain.
/// </summary>
internal sealed unsafe class Bins
{
    public const int MostVariablesAtOnce = 6;

    // A row's place in the totals is kept as a ushort, so this must stay below ushort.MaxValue.
    private const int MostBins = 512;
    private const int FewestRows = 32 * MostBins;
    private const int ColumnLimit = 100_000;
    private const int BlockRows = 64;

    private readonly Leaf _leaf;
    private readonly int _width;

    // Row b + 1 has bin b's Σ w (z − centre), then its mass and its sum of squares.
    // UpperBounds() makes the first two running totals.
    private readonly Matrix<double> _totals;

    private Bins(Leaf leaf, int width)
    {
        _leaf = leaf;
        _width = width;
        Length = (leaf.Count / MostBins) + 1;

        int binCount = (leaf.Count + Length - 1) / Length;
        _totals = new Matrix<double>(binCount + 1, SquaresColumn + 1);
    }

    /// <summary>Rows in each bin.</summary>
    public int Length { get; }

    private int MassColumn => _width;

    private int SquaresColumn => _width + 1;

    public static bool AreWorthIt(SplitTable table, Leaf leaf) => leaf.Count >= FewestRows && table.Width < ColumnLimit;

    [MethodImpl(Compile.Hot)]
    public static Bins[] Of(SplitTable table, Leaf leaf, int[] variables)
    {
        var all = new Bins[variables.Length];
        ushort[][] places = new ushort[variables.Length][];
        for (int v = 0; v < variables.Length; v++)
        {
            all[v] = new Bins(leaf, table.Width);
            places[v] = ArrayPool<ushort>.Shared.Rent(table.Members.Length);
            all[v].PlaceRows(table.Orders[variables[v]].AsSpan(leaf.Start, leaf.Count), places[v]);
        }

        if (Vector512.IsHardwareAccelerated)
            Sum<Lanes512>(table, leaf, all, places);
        else if (Vector256.IsHardwareAccelerated)
            Sum<Lanes256>(table, leaf, all, places);
        else
            Sum<Lanes128>(table, leaf, all, places);

        foreach (ushort[] rented in places)
            ArrayPool<ushort>.Shared.Return(rented);
        return all;
    }

    /// <summary>
    /// For each bin, a bound on the sum of squares between the sides of any threshold in it. Call once.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public double[] UpperBounds()
    {
        double[] bounds = new double[_totals.Rows - 1];
        for (int bin = 0; bin < bounds.Length; bin++)
        {
            Span<double> before = _totals[bin];
            Span<double> after = _totals[bin + 1];

            // By Cauchy–Schwarz, the running sum travels at most this far within the bin.
            double travel = Math.Sqrt(after[MassColumn] * after[SquaresColumn]);
            Vectors.AddScaled(after[..SquaresColumn], 1, before);

            // It starts and ends at known lengths, which limits how long it can get in between.
            double normBefore = Math.Sqrt(Vectors.Dot(before[.._width], before));
            double normAfter = Math.Sqrt(Vectors.Dot(after[.._width], after));
            double longest = (normBefore + normAfter + travel) / 2;

            // At either end one side's mass goes to zero, and nothing bounds the quotient.
            bool isAtAnEnd = bin == 0 || bin == bounds.Length - 1 || after[MassColumn] >= _leaf.Mass;
            bounds[bin] = isAtAnEnd
                ? double.MaxValue
                : Math.Max(
                    _leaf.Between(before[MassColumn], longest * longest),
                    _leaf.Between(after[MassColumn], longest * longest)
                );
        }

        return bounds;
    }

    public double[] SumBefore(int bin)
    {
        double[] sum = new double[_leaf.Mask.Length];
        _totals[bin][.._width].CopyTo(sum);
        return sum;
    }

    public double MassBefore(int bin) => _totals[bin, MassColumn];

    // A block of rows is prepared once, and then added to each variable's totals.
    [MethodImpl(Compile.Hot | MethodImplOptions.NoInlining)]
    private static void Sum<T>(SplitTable table, Leaf leaf, Bins[] all, ushort[][] places)
        where T : struct, ILanes<T>
    {
        ReadOnlySpan<int> members = table.Members.AsSpan(leaf.Start, leaf.Count);
        Matrix<double> points = table.Points;
        int width = table.Width;
        int massColumn = all[0].MassColumn;
        int squaresColumn = all[0].SquaresColumn;
        int stride = all[0]._totals.Stride;

        fixed (double* mask = leaf.Mask)
        fixed (double* centre = leaf.Centre)
        fixed (double* block = new Matrix<double>(BlockRows, stride)[0])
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

                    terms[massColumn] = weight;
                    terms[squaresColumn] = weight * T.Sum(squares);
                }

                for (int v = 0; v < all.Length; v++)
                {
                    ushort[] placeOf = places[v];
                    fixed (double* totals = all[v]._totals[0])
                    {
                        for (int i = 0; i < rows.Length; i++)
                        {
                            double* terms = block + (i * stride);
                            double* sums = totals + ((nint)placeOf[rows[i]] * stride);
                            for (nint k = 0; k < stride; k += T.Count)
                                T.Store(T.Load(sums + k) + T.Load(terms + k), sums + k);
                        }
                    }
                }
            }
        }
    }

    /// <summary>Notes, for each of the leaf's rows, which row of the totals it is added to.</summary>
    [MethodImpl(Compile.Hot)]
    private void PlaceRows(ReadOnlySpan<int> order, ushort[] placeOf)
    {
        for (int start = 0; start < order.Length; start += Length)
        {
            ushort place = (ushort)((start / Length) + 1);
            foreach (int row in order.Slice(start, Math.Min(Length, order.Length - start)))
                placeOf[row] = place;
        }
    }
}
