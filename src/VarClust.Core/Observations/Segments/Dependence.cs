using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace VarClust.Observations.Segments;

/// <summary>Tests whether the columns of a sample hold more than noise.</summary>
internal static class Dependence
{
    /// <summary>The chance that each test finds something in noise.</summary>
    public const double Level = 0.005;

    private const int MostBins = 8;
    private const int RowsPerCell = 10;
    private const int Components = 4;

    /// <summary>
    /// For each column, the least chance that it is independent of another, with Bonferroni's correction.
    /// </summary>
    public static double[] ChanceAlone(Column[] columns, Work work)
    {
        Binned[] binned = new Binned[columns.Length];
        work.For(columns.Length, i => binned[i] = Bin(columns[i]));

        double[] chances = [.. Enumerable.Repeat(1.0, columns.Length)];
        work.For(columns.Length, i =>
        {
            for (int other = 0; other < columns.Length && chances[i] > Level / columns.Length; other++)
            {
                if (other != i)
                    chances[i] = Math.Min(
                        chances[i],
                        (columns.Length - 1) * ChanceIfIndependent(binned[i], binned[other])
                    );
            }
        });
        return chances;
    }

    /// <summary>
    /// Whether points are more than one elliptical cloud, however each coordinate is bent. The test is Mardia's (1970)
    /// skewness of their normal scores, with each moment over its own standard error, so heavy tails do not count.
    /// </summary>
    public static bool IsSkewed(Matrix<double> points, Work work)
    {
        if (points.Rows < 2 || points.Columns <= Components)
            return false;

        var scores = new Matrix<double>(points.Rows, points.Columns);
        double[] quantiles = Array.ConvertAll(Vectors.Sequence(points.Columns), rank =>
            Normal.InvCDF(0, 1, (rank + 0.5) / points.Columns)
        );
        for (int dimension = 0; dimension < points.Rows; dimension++)
        {
            foreach ((int rank, int item) in SortedOrder.Of(points[dimension]).Index())
                scores[dimension, item] = quantiles[rank];
        }

        Matrix<double> z = PrincipalComponents.Of(scores, Components, work).Scores;
        for (int axis = 0; axis < z.Rows; axis++)
            Vectors.Scale(z[axis], 1 / Descriptive.Deviation(z[axis]));

        List<double> squares = [];
        for (int a = 0; a < z.Rows; a++)
        {
            for (int b = 0; b <= a; b++)
            {
                for (int c = 0; c <= b; c++)
                    squares.Add(SquaredThirdMoment(z, a, b, c));
            }
        }

        return ChanceAbove(squares.Sum(), squares.Count) < Level;
    }

    // The Hermite polynomial, whose mean is 0 for any symmetric cloud.
    private static double SquaredThirdMoment(Matrix<double> z, int a, int b, int c)
    {
        double sum = 0;
        double squares = 0;
        for (int item = 0; item < z.Columns; item++)
        {
            (double x, double y, double w) = (z[a, item], z[b, item], z[c, item]);
            double term = (x * y * w) - (a == b ? w : 0) - (a == c ? y : 0) - (b == c ? x : 0);
            sum += term;
            squares += term * term;
        }

        return sum * sum / squares;
    }

    /// <summary>
    /// The smaller chance by the G test, which sees any shape, and by a trend, which needs fewer rows.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private static double ChanceIfIndependent(Binned first, Binned second)
    {
        // The last bin of each holds the gaps, and is left out.
        const int Size = MostBins + 1;
        Span<int> cells = stackalloc int[Size * Size];
        for (int row = 0; row < first.Bins.Length; row++)
            cells[(first.Bins[row] * Size) + second.Bins[row]]++;

        Span<int> firstTotals = stackalloc int[MostBins];
        Span<int> secondTotals = stackalloc int[MostBins];
        double total = 0;
        for (int i = 0; i < MostBins; i++)
        {
            for (int j = 0; j < MostBins; j++)
            {
                firstTotals[i] += cells[(i * Size) + j];
                secondTotals[j] += cells[(i * Size) + j];
                total += cells[(i * Size) + j];
            }
        }

        double g = 0;
        for (int i = 0; i < MostBins; i++)
        {
            for (int j = 0; j < MostBins; j++)
            {
                int count = cells[(i * Size) + j];
                g += count == 0 ? 0 : 2 * count * Math.Log(count * total / firstTotals[i] / secondTotals[j]);
            }
        }

        int freedom =
            Math.Max(0, MostBins - firstTotals.Count(0) - 1) * Math.Max(0, MostBins - secondTotals.Count(0) - 1);
        double chance = freedom == 0 ? 1 : ChanceAbove(g, freedom);
        if (first.Ranks is null || second.Ranks is null)
            return chance;

        double spearman = Vectors.Dot(first.Ranks, second.Ranks);
        return 2 * Math.Min(chance, ChanceAbove(spearman * spearman * (first.Bins.Length - 1), 1));
    }

    private static double ChanceAbove(double chiSquared, int freedom) =>
        SpecialFunctions.GammaUpperRegularized(freedom / 2.0, Math.Max(0, chiSquared) / 2);

    private static Binned Bin(Column column)
    {
        int[] present = Rows.Where(column.AsNumbers().Length, row => !column.IsMissing(row));
        int binCount = Math.Clamp((int)Math.Sqrt(present.Length / RowsPerCell), 2, MostBins);
        double[] values = column.AsNumbers();
        byte[] bins = [.. Enumerable.Repeat((byte)MostBins, values.Length)];
        if (!Scales.IsGraded(column))
        {
            // The rarer categories share the last bin.
            double[] commonest =
            [
                .. Rows.Take(values, present)
                    .CountBy(value => value)
                    .OrderByDescending(level => level.Value)
                    .Select(level => level.Key)
                    .Take(MostBins - 1),
            ];
            foreach (int row in present)
                bins[row] = (byte)(Array.IndexOf(commonest, values[row]) is >= 0 and int bin ? bin : commonest.Length);
            return new(bins, null);
        }

        double[] ranks = new double[values.Length];
        foreach ((int row, double rank) in present.Zip(Descriptive.MidRanks(Rows.Take(values, present))))
        {
            bins[row] = (byte)((rank - 0.5) / present.Length * binCount);
            ranks[row] = rank - ((present.Length + 1) / 2.0);
        }

        Vectors.Normalize(ranks);
        return new(bins, ranks);
    }

    /// <param name="Bins">Each row's bin.</param>
    /// <param name="Ranks">Centred and of unit length; null for categories and flags.</param>
    private sealed record Binned(byte[] Bins, double[]? Ranks);
}
