namespace VarClust.Benchmarks;

/// <summary>Tables whose rows have a known number of clusters.</summary>
internal static class RowTables
{
    private static readonly int[] Dimensions = [2, 2, 3, 4, 6, 10, 20, 50];
    private static readonly int[] RowCounts = [60, 150, 500, 2000];

    /// <summary>The kinds of table without clusters.</summary>
    public enum Shapeless
    {
        Normal,
        Correlated,
        Uniform,
        Skewed,
        SkewedCorrelated,
        HeavyTailed,
        Likert,
        LikertCorrelated,
        Categories,
        Copies,
    }

    public static Dataset Clustered(Design design, int clusters, SeededRandom random)
    {
        int dimensions = Dimensions[random.Next(Dimensions.Length)];
        double[] spreads = Draw(clusters, () => Math.Pow(design.SpreadRatio, random.NextDouble()));
        List<double[]> centres = Centres(design, spreads, dimensions, random);
        var rows = new List<double[]>();
        for (int cluster = 0; cluster < clusters; cluster++)
        {
            // A cluster is stretched along one random direction, in which it has its full spread.
            double[] axis = Draw(dimensions, () => Simulated.Normal(random));
            Vectors.Normalize(axis);
            int size = (int)(design.FewestRows * Math.Pow(design.SizeRatio, random.NextDouble()));
            for (int i = 0; i < size; i++)
            {
                double[] offset = Draw(dimensions, () => Simulated.Normal(random));
                Vectors.AddScaled(offset, (design.Elongation - 1) * Vectors.Dot(offset, axis), axis);
                double[] row = [.. centres[cluster]];
                Vectors.AddScaled(row, spreads[cluster] / design.Elongation, offset);
                rows.Add(row);
            }
        }

        double reach = rows.Max(row => row.Max(Math.Abs));
        for (int i = 0; i < design.Outliers; i++)
            rows.Add(Draw(dimensions, () => 2 * reach * ((2 * random.NextDouble()) - 1)));
        return Simulated.Table(rows.Count, dimensions + design.NoiseColumns, (row, column) =>
            column < dimensions ? rows[row][column] : Simulated.Normal(random)
        );
    }

    public static Dataset Without(Shapeless kind, SeededRandom random)
    {
        int rows = RowCounts[random.Next(RowCounts.Length)];
        int columns = Dimensions[random.Next(Dimensions.Length)];
        double[] factor = Draw(rows, () => Simulated.Normal(random));
        double Alone() => Simulated.Normal(random);
        double Related(int row) => (0.8 * factor[row]) + (0.6 * Alone());
        double Answer(double opinion) => Math.Clamp(Math.Round(3.3 + opinion), 1, 5);
        Dataset Of(Func<int, double> cell) => Simulated.Table(rows, columns, (row, _) => cell(row));

        return kind switch
        {
            Shapeless.Normal => Of(_ => Alone()),
            Shapeless.Correlated => Of(Related),
            Shapeless.Uniform => Of(_ => random.NextDouble()),
            Shapeless.Skewed => Of(_ => Math.Exp(Alone())),
            Shapeless.SkewedCorrelated => Of(row => Math.Exp(Related(row))),
            Shapeless.HeavyTailed => Of(row => Alone() * Math.Exp(0.6 * factor[row])),
            Shapeless.Likert => Of(_ => Answer(Alone())),
            Shapeless.LikertCorrelated => Of(row => Answer(Related(row))),
            Shapeless.Categories => Categories(rows, columns, random),
            Shapeless.Copies => Of(Related)
                .Take([.. Enumerable.Range(0, 3 * rows).Select(_ => random.Next(rows))], null, false),
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };
    }

    private static Dataset Categories(int rows, int columns, SeededRandom random)
    {
        var made = new Column[columns];
        for (int column = 0; column < columns; column++)
        {
            int levels = 2 + random.Next(5);
            int[] codes =
            [
                .. Enumerable.Range(0, rows).Select(_ => Math.Min(random.Next(levels), random.Next(2 * levels))),
            ];
            made[column] = new Column(
                $"V{column + 1}",
                ColumnType.Categorical,
                codes,
                [.. Enumerable.Range(0, levels).Select(level => $"L{level}")]
            );
        }

        return new Dataset(made, LabelList.Numbered(rows), new TableOrigin("simulated"));
    }

    /// <summary>
    /// Random centres in a box that grows only when they do not fit, so that many are near the least distance.
    /// </summary>
    private static List<double[]> Centres(Design design, double[] spreads, int dimensions, SeededRandom random)
    {
        const double Growth = 1.01;
        const double FamilyDistance = 8;
        double side = design.Separation / Math.Sqrt(dimensions);
        var centres = new List<double[]>();
        while (centres.Count < spreads.Length)
        {
            double[] centre = Draw(dimensions, () => side * (random.NextDouble() - 0.5));
            double spread = spreads[centres.Count];
            bool IsClear(double[] other, int index) =>
                Math.Sqrt(centre.Zip(other, (x, y) => (x - y) * (x - y)).Sum())
                >= design.Separation * (spread + spreads[index]) / 2;

            if (centres.Select(IsClear).All(isClear => isClear))
                centres.Add(centre);
            else
                side *= Growth;
        }

        double[][] homes =
        [
            .. Enumerable.Range(0, design.Families).Select(_ => Draw(dimensions, () => Simulated.Normal(random))),
        ];
        for (int cluster = 0; cluster < centres.Count && design.Families > 1; cluster++)
            Vectors.AddScaled(centres[cluster], FamilyDistance * side, homes[cluster % design.Families]);
        return centres;
    }

    private static double[] Draw(int count, Func<double> next) => [.. Enumerable.Range(0, count).Select(_ => next())];

    /// <summary>Normal clusters, whose centres are at least <see cref="Separation"/> deviations apart.</summary>
    public sealed record Design(string Name)
    {
        public double Separation { get; init; } = 8;

        public int FewestRows { get; init; } = 15;

        public double SizeRatio { get; init; } = 10;

        public double SpreadRatio { get; init; } = 1;

        public double Elongation { get; init; } = 1;

        public int Families { get; init; } = 1;

        public int NoiseColumns { get; init; }

        public int Outliers { get; init; }
    }
}
