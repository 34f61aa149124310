using VarClust.Variables.Spaces;

namespace VarClust.Variables;

/// <summary>How one item fits the rest of its scale, with reversed items turned.</summary>
/// <param name="ItemRest">Its correlation with the sum of the other items in their own units.</param>
/// <param name="AlphaIfDropped">The standardised alpha of the other items.</param>
internal sealed record ItemStatistics(double? ItemRest, double? AlphaIfDropped)
{
    // A sum with less variance is constant but for rounding.
    private const double LeastVariance = 1e-9;

    /// <returns>One for each member, which must all be numbers or ordered answers.</returns>
    public static ItemStatistics[] Of(VariableSpace space, int[] members, bool[] isReversed)
    {
        double[][] items = Array.ConvertAll(members, variable => ScaleKey.ItemWeights(space, variable));
        double[] signs = Array.ConvertAll(members, variable => isReversed[variable] ? -1.0 : 1);
        double[] deviations = Array.ConvertAll(members, variable => DeviationOf(space.Layout.Variables[variable]));
        Vectors.Scale(deviations, 1 / deviations.Max());

        double[] withSum = Covariances(space, members, items, signs);
        double[] ownUnits = [.. signs.Zip(deviations, (sign, deviation) => sign * deviation)];
        double[] withRawSum = Covariances(space, members, items, ownUnits);
        double variance = Vectors.Dot(signs, withSum);
        double rawVariance = Vectors.Dot(ownUnits, withRawSum);
        double others = members.Length - 1;

        ItemStatistics OfItem(int i)
        {
            double rest = variance - (2 * signs[i] * withSum[i]) + 1;
            double rawRest = rawVariance - (2 * ownUnits[i] * withRawSum[i]) + (deviations[i] * deviations[i]);
            double withRest = (signs[i] * withRawSum[i]) - deviations[i];
            return new(
                rawRest > LeastVariance ? Math.Clamp(withRest / Math.Sqrt(rawRest), -1, 1) : null,
                others > 1 && rest > LeastVariance ? Math.Min(1, others / (others - 1) * (1 - (others / rest))) : null
            );
        }

        return Array.ConvertAll(Vectors.Sequence(members.Length), OfItem);
    }

    // Correlations alone have no units.
    private static double DeviationOf(VariableCode code)
    {
        if (code.IsNumeric)
            return code.Deviation > 0 ? code.Deviation : 1;

        double total = code.Shares.Sum();
        double mean = code.Shares.Select((share, position) => share * position).Sum() / total;
        return Math.Sqrt(code.Shares.Select((share, position) => share * Math.Pow(position - mean, 2)).Sum() / total);
    }

    /// <summary>Of each standardised item with their weighted sum.</summary>
    private static double[] Covariances(VariableSpace space, int[] members, double[][] items, double[] weights)
    {
        int[] columns = space.Layout.ColumnsOf(members);
        double[] mix = [.. items.SelectMany((item, i) => item.Select(part => part * weights[i]))];
        Func<int, double> withSum = column =>
            columns.Select((other, at) => mix[at] * space.Correlation(column, other)).Sum();
        if (space is ScoreSpace table)
        {
            double[] sum = new double[table.Columns.Columns];
            for (int at = 0; at < columns.Length; at++)
                Vectors.AddScaled(sum, mix[at], table.Columns[columns[at]]);
            withSum = column => Vectors.Dot(sum, table.Columns[column]);
        }

        return
        [
            .. members.Select(
                (variable, i) =>
                    Vectors.Dot(
                        items[i],
                        Array.ConvertAll(space.Layout.ColumnsOf([variable]), column => withSum(column))
                    )
            ),
        ];
    }
}
