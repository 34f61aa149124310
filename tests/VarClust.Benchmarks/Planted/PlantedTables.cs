namespace VarClust.Benchmarks.Planted;

/// <summary>A table, and the group in which each of its columns was planted, from 0.</summary>
internal sealed record PlantedTable(Dataset Data, int[] Labels, int GroupCount)
{
    /// <summary>The label of a column that belongs to no group.</summary>
    public const int Alone = -1;
}

/// <summary>Ten families of seeded tables with planted groups of variables.</summary>
internal static class PlantedTables
{
    private const double ReversedShare = 0.3;
    private const int MostCategories = 8;
    private const double MostMissingShare = 0.45;

    // Each family has the stream of its position, so these two are clear of them all.
    private const int CategoryStream = -1;
    private const int GapStream = -2;

    private static readonly (string Name, Func<SeededRandom, Sample> Draw)[] Recipes =
    [
        ("questionnaire", Questionnaire),
        ("genes", Genes),
        ("predictors", Predictors),
        ("small", Small),
        ("single", OneGroup),
        ("noise", Noise),
        ("close", Close),
        ("faint", Faint),
        ("impure", Impure),
        ("heavy", Heavy),
    ];

    public static IReadOnlyList<string> Families { get; } = Array.ConvertAll(Recipes, recipe => recipe.Name);

    public static PlantedTable Draw(string family, int seed)
    {
        int position = Array.FindIndex(Recipes, recipe => recipe.Name == family);
        if (position < 0)
            throw new ArgumentException($"There is no family '{family}'.", nameof(family));

        var random = new SeededRandom(seed, position);
        Sample sample = Recipes[position].Draw(random);
        int[] order = random.Choose(sample.Labels.Length, sample.Labels.Length);
        IEnumerable<Column> columns = order.Select(
            (source, place) => new Column($"V{place + 1}", sample.Columns[source], sample.RowCount)
        );
        var data = new Dataset(columns, LabelList.Numbered(sample.RowCount), new TableOrigin(family));
        return new(data, Array.ConvertAll(order, source => sample.Labels[source]), sample.Labels.Max() + 1);
    }

    /// <summary>
    /// Cuts half the columns at random quantiles into 2 to 8 unordered categories. The table must be numeric and whole.
    /// </summary>
    public static PlantedTable WithCategories(PlantedTable table, int seed)
    {
        var random = new SeededRandom(seed, CategoryStream);
        Column[] columns = [.. table.Data.Columns];
        foreach (int column in random.Choose(columns.Length, columns.Length / 2))
            columns[column] = Categorize(columns[column], random);
        return table with { Data = new Dataset(columns, table.Data.RowLabels, table.Data.Origin) };
    }

    /// <summary>Draws a share of up to 45 %, and leaves each cell out with that probability.</summary>
    public static PlantedTable WithGaps(PlantedTable table, int seed)
    {
        var random = new SeededRandom(seed, GapStream);
        double share = Uniform(random, 0, MostMissingShare);
        Column[] columns = [.. table.Data.Columns];
        for (int column = 0; column < columns.Length; column++)
            columns[column] = Puncture(columns[column], share, random);
        return table with { Data = new Dataset(columns, table.Data.RowLabels, table.Data.Origin) };
    }

    /// <summary>Answers from 1 to 5.</summary>
    private static Sample Questionnaire(SeededRandom random)
    {
        int rows = Between(random, 150, 1000);
        int[] sizes = Sizes(random, groups: (2, 8), size: (4, 12));
        Sample sample = Plant(random, rows, sizes, lone: 0, loadings: (0.5, 0.85), mostCorrelation: 0.5);
        foreach (double[] column in sample.Columns)
        {
            double centre = Uniform(random, 2.5, 3.8);
            for (int row = 0; row < rows; row++)
                column[row] = Math.Clamp(Math.Round((1.2 * column[row]) + centre), 1, 5);
        }

        return sample;
    }

    /// <summary>More columns than rows.</summary>
    private static Sample Genes(SeededRandom random)
    {
        int rows = Between(random, 40, 100);
        int[] sizes = Sizes(random, groups: (3, 10), size: (15, 150));
        int lone = LoneCount(random, sizes, mostShare: 1);
        return Plant(random, rows, sizes, lone, loadings: (0.6, 0.9), mostCorrelation: 0.3);
    }

    /// <summary>Long tables of skewed columns, in groups as small as pairs.</summary>
    private static Sample Predictors(SeededRandom random)
    {
        int rows = Between(random, 1000, 3000);
        int[] sizes = Sizes(random, groups: (3, 20), size: (2, 15));
        int lone = LoneCount(random, sizes, mostShare: 0.4);
        Sample sample = Plant(random, rows, sizes, lone, loadings: (0.6, 0.95), mostCorrelation: 0.4);
        foreach (double[] column in sample.Columns)
        {
            double skew = Uniform(random, 0.05, 0.7);
            for (int row = 0; row < rows; row++)
                column[row] = Math.Exp(skew * column[row]);
        }

        return sample;
    }

    private static Sample Small(SeededRandom random)
    {
        int rows = Between(random, 40, 80);
        int[] sizes = Sizes(random, groups: (2, 4), size: (4, 8));
        return Plant(random, rows, sizes, lone: 0, loadings: (0.65, 0.9), mostCorrelation: 0.3);
    }

    private static Sample OneGroup(SeededRandom random)
    {
        int rows = Between(random, 50, 500);
        int[] sizes = [Between(random, 5, 200)];
        return Plant(random, rows, sizes, lone: 0, loadings: (0.5, 0.9), mostCorrelation: 0);
    }

    private static Sample Noise(SeededRandom random)
    {
        int rows = Between(random, 30, 1000);
        int lone = Between(random, 10, 600);
        return Plant(random, rows, sizes: [], lone, loadings: (0, 0), mostCorrelation: 0);
    }

    /// <summary>Groups whose factors may be strongly correlated.</summary>
    private static Sample Close(SeededRandom random)
    {
        int rows = Between(random, 300, 2000);
        int[] sizes = Sizes(random, groups: (2, 6), size: (4, 10));
        return Plant(random, rows, sizes, lone: 0, loadings: (0.6, 0.85), mostCorrelation: 0.8);
    }

    private static Sample Faint(SeededRandom random)
    {
        int rows = Between(random, 100, 300);
        int[] sizes = Sizes(random, groups: (2, 8), size: (5, 30));
        int lone = LoneCount(random, sizes, mostShare: 1);
        return Plant(random, rows, sizes, lone, loadings: (0.35, 0.6), mostCorrelation: 0.3);
    }

    /// <summary>No group is exactly one factor: many minor factors give a tenth of each variable.</summary>
    private static Sample Impure(SeededRandom random)
    {
        const int MinorFactors = 30;
        const double Decay = 0.9;
        const double MinorDeviation = 1.0 / 3;

        int rows = Between(random, 300, 5000);
        int[] sizes = Sizes(random, groups: (2, 8), size: (4, 15));
        int lone = Between(random, 1, 6);
        Sample sample = Plant(random, rows, sizes, lone, loadings: (0.55, 0.85), mostCorrelation: 0.4);
        double[][] minorFactors = NormalColumns(random, rows, MinorFactors);
        foreach (double[] column in sample.Columns)
        {
            double[] minor = new double[rows];
            for (int factor = 0; factor < MinorFactors; factor++)
                Add(minor, Normal(random) * Math.Pow(Decay, factor), minorFactors[factor]);

            double mean = minor.Average();
            double deviation = Math.Sqrt(minor.Average(value => (value - mean) * (value - mean)));
            Add(column, MinorDeviation / deviation, minor);
        }

        return sample;
    }

    /// <summary>Rows of unequal spread, as in returns or counters: multivariate t with 4 degrees of freedom.</summary>
    private static Sample Heavy(SeededRandom random)
    {
        const int Freedom = 4;

        int rows = Between(random, 100, 1000);
        int[] sizes = Sizes(random, groups: (2, 8), size: (4, 30));
        int lone = LoneCount(random, sizes, mostShare: 0.5);
        Sample sample = Plant(random, rows, sizes, lone, loadings: (0.6, 0.9), mostCorrelation: 0.3);
        for (int row = 0; row < rows; row++)
        {
            double chiSquare = Normals(random, Freedom).Sum(value => value * value);
            foreach (double[] column in sample.Columns)
                column[row] /= Math.Sqrt(chiSquare / Freedom);
        }

        return sample;
    }

    /// <summary>Each group follows a factor of its own, and the factors share a general one.</summary>
    private static Sample Plant(
        SeededRandom random,
        int rows,
        int[] sizes,
        int lone,
        (double Low, double High) loadings,
        double mostCorrelation
    )
    {
        double correlation = Uniform(random, 0, mostCorrelation);
        double[] general = Normals(random, rows);
        double[][] factors = NormalColumns(random, rows, sizes.Length);
        foreach (double[] factor in factors)
            Load(factor, Math.Sqrt(correlation * Uniform(random, 0.6, 1)), general);

        int[] labels =
        [
            .. sizes.SelectMany((size, group) => Enumerable.Repeat(group, size)),
            .. Enumerable.Repeat(PlantedTable.Alone, lone),
        ];
        double[][] columns = NormalColumns(random, rows, labels.Length);
        for (int column = 0; column < labels.Length - lone; column++)
        {
            int sign = random.NextDouble() < ReversedShare ? -1 : 1;
            Load(columns[column], sign * Uniform(random, loadings.Low, loadings.High), factors[labels[column]]);
        }

        return new(columns, labels);
    }

    private static Column Categorize(Column column, SeededRandom random)
    {
        double[] values = column.Values.ToArray();
        double[] sorted = [.. values.Order()];

        // A cut at the greatest value would leave nothing above it, and tied answers may make two cuts one.
        int below = Array.IndexOf(sorted, sorted[^1]);
        int cutCount = Math.Min(below, 1 + random.Next(MostCategories - 1));
        double[] cuts = [.. random.Choose(below, cutCount).Select(rank => sorted[rank]).Distinct()];

        int[] shuffled = random.Choose(cuts.Length + 1, cuts.Length + 1);
        int[] codes = Array.ConvertAll(values, value => shuffled[cuts.Count(cut => value > cut)]);
        string[] categories = [.. Enumerable.Range('a', shuffled.Length).Select(letter => $"{(char)letter}")];
        return new(column.Name, ColumnType.Categorical, codes, categories);
    }

    private static Column Puncture(Column column, double share, SeededRandom random)
    {
        T[] Punctured<T>(ReadOnlySpan<T> cells, T missing)
        {
            T[] left = cells.ToArray();
            for (int row = 0; row < left.Length; row++)
            {
                if (random.NextDouble() < share)
                    left[row] = missing;
            }

            return left;
        }

        if (column.IsNumeric)
            return new(column.Name, Punctured(column.Values, double.NaN), column.Values.Length);
        int[] codes = Punctured<int>(column.Codes, Column.MissingCode);
        return new Column(column.Name, column.Type, codes, column.Categories).WithoutUnusedCategories();
    }

    /// <summary>Turns noise of unit variance into a variable of unit variance with this loading.</summary>
    private static void Load(double[] noise, double loading, double[] factor)
    {
        double unique = Math.Sqrt(1 - (loading * loading));
        for (int row = 0; row < noise.Length; row++)
            noise[row] = (loading * factor[row]) + (unique * noise[row]);
    }

    private static void Add(double[] sum, double weight, double[] values)
    {
        for (int row = 0; row < sum.Length; row++)
            sum[row] += weight * values[row];
    }

    private static int[] Sizes(SeededRandom random, (int Low, int High) groups, (int Low, int High) size)
    {
        int[] sizes = new int[Between(random, groups.Low, groups.High)];
        for (int group = 0; group < sizes.Length; group++)
            sizes[group] = Between(random, size.Low, size.High);
        return sizes;
    }

    private static int LoneCount(SeededRandom random, int[] sizes, double mostShare) =>
        (int)(sizes.Sum() * Uniform(random, 0, mostShare));

    /// <summary>A whole number from low to high, uniform in its logarithm.</summary>
    private static int Between(SeededRandom random, int low, int high) =>
        (int)(low * Math.Pow((high + 1.0) / low, random.NextDouble()));

    private static double Uniform(SeededRandom random, double low, double high) =>
        low + ((high - low) * random.NextDouble());

    private static double Normal(SeededRandom random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    private static double[] Normals(SeededRandom random, int count)
    {
        double[] values = new double[count];
        for (int i = 0; i < count; i++)
            values[i] = Normal(random);
        return values;
    }

    private static double[][] NormalColumns(SeededRandom random, int rows, int count)
    {
        double[][] columns = new double[count][];
        for (int column = 0; column < count; column++)
            columns[column] = Normals(random, rows);
        return columns;
    }

    /// <summary>A table's columns, group by group, while they can still be changed.</summary>
    private sealed record Sample(double[][] Columns, int[] Labels)
    {
        public int RowCount => Columns[0].Length;
    }
}
