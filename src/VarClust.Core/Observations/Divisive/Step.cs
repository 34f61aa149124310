namespace VarClust.Observations.Divisive;

/// <summary>
/// Whether another variable changes with a question's answer by more than its slope on the asked variable accounts for.
/// The score test has a sandwich variance, so that weights and a few far rows give no false evidence.
/// </summary>
internal static class Step
{
    // Enough to see any effect that matters.
    private const int MostRows = 20_000;

    // The chance of a false step in one leaf is about the inverse of this.
    private const double Odds = 200;

    // The least share of another column that an answer must explain: beyond a slope, and where there is no slope.
    private const double LeastShareBeyondSlope = 0.02;
    private const double LeastShare = 0.06;

    // What is left of a sum of squares below this share of it is rounding.
    private const double Rounding = 1e-9;

    public static bool IsMadeBy(SplitTable table, Leaf leaf, Question question)
    {
        int[] rows = Rows.Thin(table.Members.AsSpan(leaf.Start, leaf.Count), MostRows);
        double[] weights = Array.ConvertAll(rows, table.Data.WeightOf);
        Column asked = table.Data.Columns[question.Variable];
        double[] answers = Centred(Array.ConvertAll(rows, row => question.Answer(asked, row) ? 1.0 : 0), weights);
        double[] Coded(int column) => Centred(Array.ConvertAll(rows, row => table.Points[row, column]), weights);

        double[]? slope = asked.IsNumeric ? Coded(table.Coding.FirstColumn(question.Variable)) : null;
        double[]? step = Residual(answers, slope, weights);
        if (step is null)
        {
            // A number with two values is its own answer.
            slope = null;
            step = answers;
        }

        double leastShare = slope is null ? LeastShare : LeastShareBeyondSlope;
        double leastScore = 2 * Math.Log(Odds * table.Coding.Width * table.Orders.Length);
        double stepSquares = Product(step, step, weights);
        for (int column = 0; column < table.Coding.Width; column++)
        {
            bool isOther = table.Coding.VariableOf[column] != question.Variable && leaf.Squares[column] > 0;
            if (!isOther || Residual(Coded(column), slope, weights) is not double[] other)
                continue;

            double score = Product(step, other, weights);
            bool isLarge = score * score > leastShare * stepSquares * Product(other, other, weights);
            if (isLarge && score * score > leastScore * SandwichVariance(step, other, weights))
                return true;
        }

        return false;
    }

    /// <summary>What a line on the predictor leaves of the values, or null if it leaves nothing.</summary>
    private static double[]? Residual(double[] values, double[]? predictor, double[] weights)
    {
        if (predictor is null)
            return values;

        double slope = Product(values, predictor, weights) / Product(predictor, predictor, weights);
        double[] residual = [.. values.Zip(predictor, (value, x) => value - (slope * x))];
        return Product(residual, residual, weights) > Rounding * Product(values, values, weights) ? residual : null;
    }

    private static double[] Centred(double[] values, double[] weights)
    {
        double mean = Vectors.Dot(values, weights) / weights.Sum();
        return Array.ConvertAll(values, value => value - mean);
    }

    [MethodImpl(Compile.Hot)]
    private static double Product(double[] left, double[] right, double[] weights)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
            sum += weights[i] * left[i] * right[i];
        return sum;
    }

    [MethodImpl(Compile.Hot)]
    private static double SandwichVariance(double[] left, double[] right, double[] weights)
    {
        double sum = 0;
        for (int i = 0; i < left.Length; i++)
        {
            double term = weights[i] * left[i] * right[i];
            sum += term * term;
        }

        return sum;
    }
}
