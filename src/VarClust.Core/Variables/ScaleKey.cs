using VarClust.Variables.Spaces;

namespace VarClust.Variables;

/// <summary>
/// A cluster read as a questionnaire's scale: which items run against the majority, and how reliable their sum is.
/// An ordinal item counts by the position of its answer.
/// </summary>
internal sealed class ScaleKey
{
    // A smaller weight may be rounding, so its sign says nothing.
    private const double LeastTrend = 1e-6;

    // A sum with less variance is constant but for rounding.
    private const double LeastVariance = 1e-9;

    /// <param name="space">The variables.</param>
    /// <param name="members">The cluster.</param>
    /// <param name="component">The weights of its coded columns in its first component, with either sign.</param>
    public ScaleKey(VariableSpace space, int[] members, double[] component)
    {
        double[][] items = Array.ConvertAll(members, variable => ItemWeights(space, variable));
        int[] trends = new int[members.Length];
        int start = 0;
        for (int i = 0; i < items.Length; i++)
        {
            double trend = Vectors.Dot(items[i], component.AsSpan(start, items[i].Length));
            trends[i] = Math.Abs(trend) > LeastTrend ? Math.Sign(trend) : 0;
            start += items[i].Length;
        }

        int votes = trends.Sum();
        Majority = votes != 0 ? Math.Sign(votes) : Array.Find(trends, trend => trend != 0);
        IsReversed = Array.ConvertAll(trends, trend => trend * Majority < 0);

        if (
            members.Length == 1
            || members.Any(variable => space.Layout.Variables[variable].Type == ColumnType.Categorical)
        )
            return;

        double[] sum = [.. items.SelectMany((item, i) => item.Select(weight => IsReversed[i] ? -weight : weight))];
        double variance = Variance(space, space.Layout.ColumnsOf(members), sum);
        double count = members.Length;
        Alpha = variance > LeastVariance ? Math.Min(1, count / (count - 1) * (1 - (count / variance))) : null;
    }

    /// <summary>
    /// 1 if most items rise with the component, -1 if most fall, and 0 if none does either. On a tie the first decides.
    /// </summary>
    public int Majority { get; }

    /// <summary>For each member, in their order.</summary>
    public bool[] IsReversed { get; }

    /// <summary>Cronbach's, of the standardised items; null for one item or with an unordered category.</summary>
    public double? Alpha { get; }

    /// <summary>Mixes a variable's coded columns into its standardised value or position; zeros if unordered.</summary>
    public static double[] ItemWeights(VariableSpace space, int variable)
    {
        VariableCode code = space.Layout.Variables[variable];
        if (code.IsNumeric)
            return [1];
        if (code.Type == ColumnType.Categorical)
            return new double[space.Layout.WidthOf(variable)];

        double mean = code.Shares.Select((share, position) => share * position).Sum() / code.Shares.Sum();
        double[] weights = [.. code.Shares.Select((share, position) => (position - mean) * Math.Sqrt(share))];
        double variance = Variance(space, space.Layout.ColumnsOf([variable]), weights);
        Vectors.Scale(weights, variance > 0 ? 1 / Math.Sqrt(variance) : 0);
        return weights;
    }

    [MethodImpl(Compile.Hot)]
    private static double Variance(VariableSpace space, int[] columns, double[] weights)
    {
        if (space is ScoreSpace table)
        {
            double[] sum = new double[table.Columns.Columns];
            for (int i = 0; i < columns.Length; i++)
                Vectors.AddScaled(sum, weights[i], table.Columns[columns[i]]);
            return Vectors.Dot(sum, sum);
        }

        double variance = 0;
        for (int i = 0; i < columns.Length; i++)
        {
            for (int j = 0; j < columns.Length; j++)
                variance += weights[i] * weights[j] * space.Correlation(columns[i], columns[j]);
        }

        return variance;
    }
}
