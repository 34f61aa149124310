namespace VarClust.Observations.Modes;

/// <summary>
/// One variable as the search sees it. The steps of a scale and the distances between categories are no valleys, so
/// valleys are sought in a blurred copy, in which one variable's levels run together.
/// </summary>
/// <param name="Sharp">Its coordinates, a row for each dimension.</param>
/// <param name="Blurred">The same, with noise.</param>
/// <param name="Bins">Each row's class, for a test of independence.</param>
/// <param name="IsDiscrete">Whether it is a category, or a number with few values.</param>
internal sealed record SearchVariable(double[][] Sharp, double[][] Blurred, int[] Bins, bool IsDiscrete)
{
    /// <summary>A number with more values is continuous.</summary>
    public const int MostLevels = 12;

    public const int MostBins = 8;

    private const int MostCategories = 50;
    private const int RowsPerCell = 8;
    private const double EqualSteps = 1.01;
    private const double HoleSteps = 2.5;

    // Two categories are 2 apart, as are the values of an even binary number once it is scaled.
    private const double CategoryDistance = 2;

    // Two normal densities of this deviation, that far apart, have next to no dip between them.
    private const double CategoryBlur = 0.85;

    public static SearchVariable OfNumbers(double[] values, SeededRandom random)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        double[] levels = [.. sorted.Distinct()];
        double[] steps = [.. levels.Zip(levels.Skip(1), (lower, upper) => upper - lower)];
        double resolution = steps.Length == 0 ? 0 : steps.Order().ElementAt(steps.Length / 2);
        bool isDiscrete =
            levels.Length <= MostLevels && values.Length >= 2 * levels.Length && !HasHole(steps, resolution);

        int binCount = BinCount(values.Length);
        double[] edges = [.. Enumerable.Range(1, binCount - 1).Select(bin => sorted[bin * sorted.Length / binCount])];
        double[] blurred = new double[values.Length];
        int[] bins = new int[values.Length];
        for (int row = 0; row < values.Length; row++)
        {
            // A value is spread over its cell: halfway to the next level, or the width to which it was rounded.
            double below = resolution;
            double above = resolution;
            if (isDiscrete && steps.Length > 0)
            {
                int level = Array.BinarySearch(levels, values[row]);
                below = steps[Math.Max(0, level - 1)];
                above = steps[Math.Min(steps.Length - 1, level)];
            }

            blurred[row] = values[row] + (((random.NextDouble() * (below + above)) - below) / 2);
            while (bins[row] < edges.Length && IsBeyond(values[row], edges[bins[row]], sorted[0]))
                bins[row]++;
        }

        return new([values], [blurred], bins, isDiscrete);
    }

    public static SearchVariable OfCategories(int[] codes, SeededRandom random)
    {
        KeyValuePair<int, int>[] commonest = [.. codes.CountBy(code => code).OrderByDescending(level => level.Value)];
        if (commonest.Length <= 2)
            return OfNumbers(Array.ConvertAll(codes, code => code == codes[0] ? 0 : CategoryDistance), random);

        double present = CategoryDistance / Math.Sqrt(2);
        double[][] sharp =
        [
            .. commonest
                .Take(MostCategories)
                .Select(level => Array.ConvertAll(codes, code => code == level.Key ? present : 0)),
        ];
        double[][] blurred = Array.ConvertAll(sharp, indicator =>
            Array.ConvertAll(indicator, value => value + (CategoryBlur * Normal(random)))
        );

        // Rare categories share the first bin.
        int[] binned =
        [
            .. commonest.Where(level => level.Value >= RowsPerCell).Take(MostBins - 1).Select(level => level.Key),
        ];
        return new(sharp, blurred, Array.ConvertAll(codes, code => Array.IndexOf(binned, code) + 1), IsDiscrete: true);
    }

    /// <summary>The variable in units of its deviation within these groups of rows.</summary>
    public SearchVariable ScaledWithin(int[][] groups)
    {
        double squares = Blurred.Sum(values => groups.Sum(group => SumOfSquares(Rows.Take(values, group))));
        if (squares == 0)
            return this;

        double deviation = Math.Sqrt(squares / Blurred.Length / groups.Sum(group => group.Length));
        double[] Scaled(double[] values) => Array.ConvertAll(values, value => value / deviation);
        return this with { Sharp = Array.ConvertAll(Sharp, Scaled), Blurred = Array.ConvertAll(Blurred, Scaled) };
    }

    private static double SumOfSquares(double[] values)
    {
        double mean = values.Average();
        return values.Sum(value => (value - mean) * (value - mean));
    }

    // Rounded measurements are mostly one unit apart, and a run of values that never occur is a true gap.
    private static bool HasHole(double[] steps, double usual) =>
        steps.Length > 0 && usual < EqualSteps * steps.Min() && steps.Max() > HoleSteps * usual;

    // A lowest value that fills several bins keeps one to itself.
    private static bool IsBeyond(double value, double edge, double lowest) => value >= edge && value > lowest;

    private static int BinCount(int rowCount) =>
        Math.Clamp((int)Math.Sqrt((double)rowCount / RowsPerCell), 2, MostBins);

    // Box and Muller 1958.
    private static double Normal(SeededRandom random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
}
