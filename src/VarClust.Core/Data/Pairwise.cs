namespace VarClust.Data;

/// <summary>
/// The correlations of the coded columns when each pair of variables is centred, scaled and compared on the rows that
/// have both. No table need have given such a matrix: it may not be positive semidefinite.
/// </summary>
internal sealed class Pairwise
{
    /// <summary>Two columns that share fewer rows cannot be related.</summary>
    public const int FewestSharedRows = 3;

    // A variance below this share of the mean square is rounding.
    private const double LeastVariance = 1e-12;

    // The products, sums, squares, shared weights and shared counts.
    private const int MatricesHeld = 5;

    private readonly Coding _coding;

    // For a coded column and a variable: the column's weighted sum, and sum of squares, where the variable is present.
    private readonly Matrix<double> _sums;
    private readonly Matrix<double> _squares;

    /// <summary>A pair that shares too few rows, or is constant on them, counts as unrelated.</summary>
    public Pairwise(Dataset data, Coding coding, Work work)
    {
        MemoryBudget.Require(
            (double)MatricesHeld * sizeof(double) * coding.Width * coding.Width,
            $"Relating {coding.Width:N0} coded columns pair by pair",
            "Use -MissingAction Impute, or choose fewer columns with -Property."
        );
        _coding = coding;
        double total = data.Weights?.Sum() ?? data.RowCount;
        double[] rootShares = Array.ConvertAll(Vectors.Sequence(data.RowCount), row =>
            Math.Sqrt(data.WeightOf(row) / total)
        );
        var presence = new Presence(data, rootShares);
        var values = new Values(data, coding, rootShares, isSquared: false);

        SharedWeight = Gram.Of(presence, work);
        _sums = CrossProducts.Of(values, presence, work);
        _squares = CrossProducts.Of(new Values(data, coding, rootShares, isSquared: true), presence, work);
        Correlations = Gram.Of(values, work);

        // Rounding up keeps a product of two roots from falling just short of its frequency.
        double RootFrequency(int row) => Math.BitIncrement(Math.Sqrt(data.FrequencyOf(row)));
        double[] roots = Array.ConvertAll(Vectors.Sequence(data.RowCount), RootFrequency);
        Matrix<double> sharedRows = Gram.Of(new Presence(data, roots), work);
        work.For(coding.Width, column => Standardize(column, sharedRows));
        Correlations.MirrorLower(work);
        WarnOfUnrelatable(sharedRows, work);
    }

    public Matrix<double> Correlations { get; }

    /// <summary>For each pair of variables, the share of all rows' weight on which both are present.</summary>
    public Matrix<double> SharedWeight { get; }

    /// <summary>The mean of <see cref="SharedWeight"/> over the pairs of different variables.</summary>
    public double MeanSharedWeight =>
        Enumerable.Range(1, SharedWeight.Rows - 1).SelectMany(row => SharedWeight[row][..row].ToArray()).Average();

    // Turns the column's products with itself and those before it into correlations.
    [MethodImpl(Compile.Hot)]
    private void Standardize(int column, Matrix<double> sharedRows)
    {
        int variable = _coding.VariableOf[column];
        Span<double> products = Correlations[column];
        for (int other = 0; other <= column; other++)
        {
            int otherVariable = _coding.VariableOf[other];
            double weight = SharedWeight[variable, otherVariable];
            double covariance =
                (products[other] / weight)
                - (_sums[column, otherVariable] / weight * (_sums[other, variable] / weight));
            double scale = RootOfProduct(
                SquaredScale(column, otherVariable, weight),
                SquaredScale(other, variable, weight)
            );
            bool hasRows = variable == otherVariable || sharedRows[variable, otherVariable] >= FewestSharedRows;
            products[other] = hasRows && scale > 0 ? Math.Clamp(covariance / scale, -1, 1) : 0;
        }

        // A variable that a resample made constant is unrelated to all others, but still one dimension.
        if (column == _coding.FirstColumn(variable) && !HasTwoCategories(variable))
            products[column] = 1;
    }

    // With very unequal weights the product may leave a double's range.
    [MethodImpl(Compile.Inline)]
    private static double RootOfProduct(double first, double second) =>
        double.IsNormal(first * second) ? Math.Sqrt(first * second) : Math.Sqrt(first) * Math.Sqrt(second);

    private bool HasTwoCategories(int variable) => _coding.Variables[variable].Shares.Count(share => share > 0) > 1;

    // As in the coded space: a number's variance, and a category's share.
    [MethodImpl(Compile.Inline)]
    private double SquaredScale(int column, int beside, double weight)
    {
        double meanSquare = _squares[column, beside] / weight;
        if (!_coding.Variables[_coding.VariableOf[column]].IsNumeric)
            return meanSquare;

        double mean = _sums[column, beside] / weight;
        double variance = meanSquare - (mean * mean);
        return variance > LeastVariance * meanSquare ? variance : 0;
    }

    private void WarnOfUnrelatable(Matrix<double> sharedRows, Work work)
    {
        long count = 0;
        string example = "";
        for (int first = 0; first < sharedRows.Rows; first++)
        {
            for (int second = first + 1; second < sharedRows.Rows; second++)
            {
                if (sharedRows[first, second] >= FewestSharedRows)
                    continue;
                if (count == 0)
                    example =
                        $"{Wording.Quote(_coding.Variables[first].Name)} and "
                        + $"{Wording.Quote(_coding.Variables[second].Name)}";
                count++;
            }
        }

        if (count > 0)
            work.Warn(
                $"{Wording.Count(count, "pair of columns shares", "pairs of columns share")} fewer than "
                    + $"{FewestSharedRows} rows, such as {example}. Such a pair counts as unrelated."
            );
    }

    /// <summary>For each variable, 1 where it is present; times the row's factor.</summary>
    private sealed class Presence(Dataset data, double[] factors) : IColumnSource
    {
        public int RowCount => data.RowCount;

        public int ColumnCount => data.Columns.Count;

        [MethodImpl(Compile.Hot)]
        public void Read(int column, int firstRow, Span<double> destination)
        {
            Column cells = data.Columns[column];
            for (int i = 0; i < destination.Length; i++)
                destination[i] = cells.IsMissing(firstRow + i) ? 0 : factors[firstRow + i];
        }
    }

    /// <summary>
    /// For each coded column, a standardised number or an indicator, and 0 at a gap; times the row's factor.
    /// </summary>
    private sealed class Values(Dataset data, Coding coding, double[] factors, bool isSquared) : IColumnSource
    {
        public int RowCount => data.RowCount;

        public int ColumnCount => coding.Width;

        [MethodImpl(Compile.Hot)]
        public void Read(int column, int firstRow, Span<double> destination)
        {
            int variable = coding.VariableOf[column];
            Column cells = data.Columns[variable];
            if (cells.IsNumeric)
            {
                coding.Read(data, column, firstRow, destination);
            }
            else
            {
                int category = column - coding.FirstColumn(variable);
                for (int i = 0; i < destination.Length; i++)
                    destination[i] = cells.Codes[firstRow + i] == category ? 1 : 0;
            }

            for (int i = 0; i < destination.Length; i++)
                destination[i] *= factors[firstRow + i] * (isSquared ? destination[i] : 1);
        }
    }
}
