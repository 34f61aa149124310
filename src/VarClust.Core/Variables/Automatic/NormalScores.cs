using MathNet.Numerics.Distributions;

namespace VarClust.Variables.Automatic;

/// <summary>Van der Waerden's scores: each value becomes the normal quantile of its rank.</summary>
internal static class NormalScores
{
    private const double NormalKurtosis = 3;

    // Tails count as heavy from this many standard errors above the normal kurtosis, and never below this excess.
    private const double LeastStandardErrors = 3;
    private const double LeastExcess = 1;

    [MethodImpl(Compile.Hot)]
    public static bool HasHeavyTails(Column column, VariableCode code, Dataset data)
    {
        if (!column.IsNumeric || !(code.Deviation > 0))
            return false;

        double total = 0;
        double squares = 0;
        double fourthPowers = 0;
        bool hasThirdValue = false;
        ReadOnlySpan<double> values = column.Values;
        for (int row = 0; row < values.Length; row++)
        {
            if (double.IsNaN(values[row]))
                continue;
            double weight = data.WeightOf(row);
            double z = code.Standardized(values[row]);
            total += weight;
            squares += weight * z * z;
            fourthPowers += weight * z * z * z * z;
            hasThirdValue |= values[row] != column.Minimum && values[row] != column.Maximum;
        }

        double excess = (total * fourthPowers / (squares * squares)) - NormalKurtosis;
        double standardError = Math.Sqrt(24.0 / (data.CountedRows - data.CountGaps(column)));
        return hasThirdValue && excess > Math.Max(LeastExcess, LeastStandardErrors * standardError);
    }

    /// <summary>Equal values share the middle of their ranks, and gaps stay gaps.</summary>
    [MethodImpl(Compile.Hot)]
    public static Column Of(Column column, double[]? frequencies = null)
    {
        double[] ranks = Descriptive.MidRanks(column.AsNumbers(), frequencies);
        double count = Rows.Where(ranks.Length, row => !column.IsMissing(row)).Sum(row => frequencies?[row] ?? 1);
        double ScoreOf(double rank) => double.IsNaN(rank) ? rank : Normal.InvCDF(0, 1, rank / (count + 1));
        return new(column.Name, Array.ConvertAll(ranks, ScoreOf), ranks.Length);
    }
}
