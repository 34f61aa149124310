namespace VarClust.Variables.Automatic;

/// <summary>
/// Rows of unequal spread, as in returns or counters, make unrelated columns large together. Their correlations then
/// vary more than the number of rows suggests, by the factor κ = E[x²y²]/(1 + 2r²), which is 1 for normal data.
/// </summary>
internal sealed class RowSpread
{
    // Fewer columns say too little of a row's spread.
    private const int LeastColumns = 5;

    // The mean r² is taken from an even sample of the columns.
    private const int MostSampledColumns = 200;

    private const double LeastInflation = 1.15;

    // For each row, the mean of z² over its values, and of x²y² over their pairs. NaN for a row with under two values.
    private readonly double[] _meanSquares;
    private readonly double[] _meanProducts;
    private readonly double _meanSquaredCorrelation;
    private readonly Dataset _data;

    private RowSpread(Dataset data, Dataset numbers, Work work)
    {
        _data = data;
        _meanSquares = new double[data.RowCount];
        _meanProducts = new double[data.RowCount];
        Coding coding = Coding.ForVariables(numbers, work);
        MeasureRows(numbers, coding, work);
        _meanSquaredCorrelation = MeanSquaredCorrelation(numbers, work);
    }

    /// <summary>
    /// If the rows' spread is unequal: weights that bring the wider rows down to the mean, and the κ that then remains.
    /// </summary>
    public static (double[] Weights, double Inflation)? Even(Dataset data, Work work)
    {
        Column[] numeric = [.. data.Columns.Where(column => column.IsNumeric && !column.IsConstant)];
        if (numeric.Length < LeastColumns)
            return null;

        var spread = new RowSpread(data, data.WithColumns(numeric), work);
        if (!(spread.Inflation(_ => 1) > LeastInflation))
            return null;

        double Damping(int row) => spread._meanSquares[row] > 1 ? 1 / spread._meanSquares[row] : 1;
        double[] weights = Array.ConvertAll(Vectors.Sequence(data.RowCount), row => data.WeightOf(row) * Damping(row));
        double remaining = spread.Inflation(Damping);

        // Beside a row with nearly all the weight, the others lie so far out that their fourth powers overflow.
        return double.IsFinite(remaining) ? (weights, Math.Max(1, remaining)) : null;
    }

    private static double MeanSquaredCorrelation(Dataset numbers, Work work)
    {
        int step = (numbers.Columns.Count + MostSampledColumns - 1) / MostSampledColumns;
        Dataset sample = numbers.WithColumns(numbers.Columns.Where((_, index) => index % step == 0));
        Coding coding = Coding.ForVariables(sample, work);
        Matrix<double> correlations = Gram.Of(new StandardizedColumns(sample, coding), work);

        // Gaps at the mean weaken a squared correlation by the shares that are present.
        double sum = 0;
        double expected = 0;
        for (int i = 1; i < correlations.Rows; i++)
        {
            for (int j = 0; j < i; j++)
            {
                sum += correlations[i, j] * correlations[i, j];
                expected += (1 - coding.Variables[i].MissingShare) * (1 - coding.Variables[j].MissingShare);
            }
        }

        return sum / expected;
    }

    [MethodImpl(Compile.Hot)]
    private void MeasureRows(Dataset numbers, Coding coding, Work work)
    {
        double[] squares = new double[numbers.RowCount];
        double[] fourthPowers = new double[numbers.RowCount];
        int[] counts = new int[numbers.RowCount];
        for (int column = 0; column < numbers.Columns.Count; column++)
        {
            work.Check();
            VariableCode code = coding.Variables[column];
            double scale = Math.Sqrt(1 - code.MissingShare) / code.Deviation;
            ReadOnlySpan<double> values = numbers.Columns[column].Values;
            for (int row = 0; row < values.Length; row++)
            {
                double z = code.Centred(values[row], scale);
                if (!double.IsFinite(z))
                    continue;
                squares[row] += z * z;
                fourthPowers[row] += z * z * z * z;
                counts[row]++;
            }
        }

        for (int row = 0; row < counts.Length; row++)
        {
            double pairs = counts[row] * (counts[row] - 1.0);
            _meanSquares[row] = pairs > 0 ? squares[row] / counts[row] : double.NaN;
            _meanProducts[row] = ((squares[row] * squares[row]) - fourthPowers[row]) / pairs;
        }
    }

    private double Inflation(Func<int, double> damping)
    {
        double total = 0;
        double squares = 0;
        double products = 0;
        for (int row = 0; row < _meanSquares.Length; row++)
        {
            if (double.IsNaN(_meanSquares[row]))
                continue;
            double weight = _data.WeightOf(row);
            total += weight;
            squares += weight * damping(row) * _meanSquares[row];
            products += weight * damping(row) * damping(row) * _meanProducts[row];
        }

        return total * products / (squares * squares) / (1 + (2 * _meanSquaredCorrelation));
    }
}
