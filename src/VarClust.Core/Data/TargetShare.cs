using MathNet.Numerics.Distributions;

namespace VarClust.Data;

/// <summary>
/// How much a column tells about the target: the adjusted share of the target's coded variance that it explains on the
/// rows that have both, times the share of the target's rows that those are. So neither many categories nor many gaps
/// are an advantage.
/// </summary>
internal static class TargetShare
{
    // A share below the first, which chance gives more often than the second, must not decide between columns.
    private const double NegligibleShare = 0.01;
    private const double Significance = 0.001;

    public static double Of(Column column, Column target, double[]? weights, bool areFrequencies)
    {
        int rowCount = target.IsNumeric ? target.Values.Length : target.Codes.Length;
        int[] known = Rows.Where(rowCount, row => !target.IsMissing(row));
        int[] shared = Array.FindAll(known, row => !column.IsMissing(row));
        column = column.Take(shared);
        target = target.Take(shared);
        if (column.IsConstant || target.IsConstant)
            return 0;

        double WeightOf(int row) => weights?[row] ?? 1;
        double total = shared.Sum(WeightOf);
        double[] masses = Array.ConvertAll(shared, row => WeightOf(row) / total);
        double count = areFrequencies ? total : shared.Length;
        double freedom = count - 1 - Dimensions(column);
        if (freedom <= 0)
            return 0;

        double explained = Association(column, target, masses) / Dimensions(target);
        double adjusted = 1 - ((1 - explained) * (count - 1) / freedom);
        int dimensions = Dimensions(column) * Dimensions(target);
        double statistic = Math.Max(0, count * explained * Dimensions(target));
        if (adjusted < NegligibleShare && ChiSquared.CDF(dimensions, statistic) < 1 - Significance)
            return 0;

        return Math.Clamp(adjusted, 0, 1) * (total / known.Sum(WeightOf));
    }

    private static int Dimensions(Column column) => column.IsNumeric ? 1 : column.Codes.Distinct().Count() - 1;

    /// <summary>r², η² or φ², by the columns' types.</summary>
    private static double Association(Column first, Column second, double[] masses) =>
        (first.IsNumeric, second.IsNumeric) switch
        {
            (true, true) => Math.Pow(
                Standardized(first, masses).Zip(Standardized(second, masses), masses).Sum(Product),
                2
            ),
            (true, false) => CorrelationRatio(first, second, masses),
            (false, true) => CorrelationRatio(second, first, masses),
            (false, false) => PhiSquared(first, second, masses),
        };

    private static double Product((double First, double Second, double Mass) row) => row.Mass * row.First * row.Second;

    private static double[] Standardized(Column numbers, double[] masses) =>
        Array.ConvertAll(numbers.Values.ToArray(), VariableCode.Learn(numbers, masses).Standardized);

    private static double CorrelationRatio(Column numbers, Column categories, double[] masses)
    {
        double[] values = Standardized(numbers, masses);
        double[] shares = VariableCode.Learn(categories, masses).Shares;
        double[] sums = new double[shares.Length];
        for (int row = 0; row < values.Length; row++)
            sums[categories.Codes[row]] += masses[row] * values[row];
        return sums.Zip(shares, (sum, share) => share > 0 ? sum / share * sum : 0).Sum();
    }

    private static double PhiSquared(Column first, Column second, double[] masses)
    {
        double[] firstShares = VariableCode.Learn(first, masses).Shares;
        double[] secondShares = VariableCode.Learn(second, masses).Shares;
        var cells = new OrderedDictionary<(int First, int Second), double>();
        for (int row = 0; row < masses.Length; row++)
        {
            (int, int) cell = (first.Codes[row], second.Codes[row]);
            cells[cell] = cells.GetValueOrDefault(cell) + masses[row];
        }

        return cells.Sum(cell =>
                cell.Value / firstShares[cell.Key.First] * (cell.Value / secondShares[cell.Key.Second])
            ) - 1;
    }
}
