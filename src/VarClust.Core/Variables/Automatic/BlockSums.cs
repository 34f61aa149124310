namespace VarClust.Variables.Automatic;

/// <summary>
/// A long table's sums of products over random blocks of rows. A subsample of the blocks varies as one of the rows
/// would, and its links cost no pass over the table.
/// </summary>
internal sealed class BlockSums
{
    private const int BlockCount = 64;

    // A shorter table is refitted quickly enough as it is.
    private const int FewestRows = 10_000;

    // The sums then take half a gigabyte.
    private const int MostColumns = 1000;

    // A coded column with less variance than this in a sample is constant there, and goes with nothing.
    private const double LeastVariance = 1e-9;

    private readonly Coding _coding;
    private readonly double[] _rarityFactors;
    private readonly double _rowCount;
    private readonly (double Weight, double[] Means, Matrix<double> Products)[] _blocks;

    public BlockSums(RobustTable table, int seed, Work work)
    {
        _coding = Coding.ForVariables(table.Data, work);
        _rarityFactors = TableLinks.RarityFactors(table, _coding, work);
        _rowCount = table.RowCount;
        MemoryBudget.Require(
            (double)sizeof(double) * BlockCount * _coding.Width * _coding.Width,
            "Resampling",
            "Use fewer columns."
        );
        _blocks = new (double, double[], Matrix<double>)[BlockCount];

        int count = table.Data.RowCount;
        int[] shuffled = new SeededRandom(seed, stream: -1).Choose(count, count);
        work.Begin("Summing blocks of rows", BlockCount);
        work.For(BlockCount, block =>
        {
            int[] rows = shuffled[(int)((long)block * count / BlockCount)..(int)((block + 1L) * count / BlockCount)];
            Array.Sort(rows);
            _blocks[block] = Sum(table.Data, rows, work.Nested());
            work.Advance();
        });
    }

    /// <summary>Pairwise gaps and frequencies need more than sums, and a series needs blocks of time.</summary>
    public static bool Suits(Dataset data, Coding coding) =>
        data.RowCount >= FewestRows
        && data is { IsPairwise: false, Frequencies: null, Groups: null, Origin.OnInnovations: false }
        && coding.Width <= MostColumns;

    public static int[] Choose(SeededRandom random, double share) =>
        random.Choose(BlockCount, (int)Math.Round(share * BlockCount));

    /// <summary>The links of these blocks' rows, and the number of independent rows that they are worth.</summary>
    [MethodImpl(Compile.Hot)]
    public (StoredLinks Links, double RowCount) LinksOf(int[] blocks)
    {
        int width = _coding.Width;
        double total = blocks.Sum(block => _blocks[block].Weight);
        double[] means = new double[width];
        var products = new Matrix<double>(width, width);
        foreach (int block in blocks)
        {
            (double weight, double[] ownMeans, Matrix<double> own) = _blocks[block];
            Vectors.AddScaled(means, weight / total, ownMeans);
            for (int column = 0; column < width; column++)
                Vectors.AddScaled(products[column], weight / total, own[column]);
        }

        double share = (double)blocks.Length / BlockCount;
        double[] factors = new double[width];
        for (int column = 0; column < width; column++)
        {
            // A rare value is rarer still in a part of the rows.
            double excess = Math.Pow(_rarityFactors[column], -2) - 1;
            factors[column] =
                ScaleOf(column, means[column], products[column, column]) / Math.Sqrt(1 + (excess / share));
        }

        for (int column = 0; column < width; column++)
        {
            Span<double> row = products[column];
            for (int other = 0; other < width; other++)
                row[other] = (row[other] - (means[column] * means[other])) * (factors[column] * factors[other]);
        }

        return (new(_coding, products, TableLinks.Reliabilities(_coding)), share * _rowCount);
    }

    // What turns the whole table's coding of a column into the sample's own.
    private double ScaleOf(int column, double mean, double meanSquare)
    {
        double variance = meanSquare - (mean * mean);
        if (variance < LeastVariance)
            return 0;

        int variable = _coding.VariableOf[column];
        VariableCode code = _coding.Variables[variable];
        if (code.IsNumeric)
            return 1 / Math.Sqrt(variance);

        double inTable = code.Shares[column - _coding.FirstColumn(variable)];
        return Math.Sqrt(inTable / (inTable + (mean * Math.Sqrt(inTable))));
    }

    private (double Weight, double[] Means, Matrix<double> Products) Sum(Dataset data, int[] rows, Work work)
    {
        double[] weights = Array.ConvertAll(rows, data.WeightOf);
        Dataset block = data.Take(rows, data.Weights is null ? null : weights, isResample: false);
        double total = weights.Sum();
        double[] means = new double[_coding.Width];
        double[] coded = new double[rows.Length];
        for (int column = 0; column < means.Length; column++)
        {
            _coding.Read(block, column, 0, coded);
            means[column] = Vectors.Dot(coded, weights) / total;
        }

        return (total, means, Gram.Of(new StandardizedColumns(block, _coding), work));
    }
}
