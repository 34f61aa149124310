using MathNet.Numerics.Distributions;

namespace VarClust.Variables.Selection;

/// <summary>What a kept column surely explains of a dropped one: on the rows that it has, and beyond chance.</summary>
internal sealed class StandInCheck(VariableSubject subject, Redundancy redundancy)
{
    private const double Significance = 0.01;

    // Among more columns than this, some pair passes by chance, so the level falls with their number.
    private const double FewColumns = 10;

    // A level is shared if this much of it, in either column, lies in the other's.
    private const double SharedPurity = 0.98;

    // A category, or a number's least value, can mean "does not apply" if it is this common.
    private const double LeastShareOfLevel = 0.01;

    private readonly Dictionary<(int Kept, int Dropped), double> _sureShares = [];

    /// <summary>The share to report, which counts only the rows that the kept column has.</summary>
    public double Share(int kept, int dropped)
    {
        double share = redundancy.Share(kept, dropped);
        if (subject.Origin.MissingAction != MissingAction.Pairwise)
            return share;
        if (subject.Data is not { } data)
            return share * Math.Min(1, Present(kept) / Present(dropped));

        (Column standIn, Column replaced) = (data.Columns[kept], data.Columns[dropped]);
        if (standIn.MissingCount == 0)
            return share;

        int[] known = Rows.Where(data.RowCount, row => !replaced.IsMissing(row));
        return share * known.Where(row => !standIn.IsMissing(row)).Sum(data.WeightOf) / known.Sum(data.WeightOf);
    }

    public bool Holds(int kept, int dropped, double minimum)
    {
        if (!_sureShares.TryGetValue((kept, dropped), out double share))
            share = _sureShares[(kept, dropped)] = SureShare(kept, dropped);
        return share >= minimum - Redundancy.Rounding;
    }

    // The rows outside a level that both columns have on the same rows, such as "No internet service".
    private static IEnumerable<int[]> RowsBeyondSharedLevels(Column kept, Column dropped, int rowCount)
    {
        double[] own = kept.AsNumbers();
        double[] other = dropped.AsNumbers();
        if (other.Where(double.IsFinite).Distinct().Take(3).Count() < 3)
            yield break;

        foreach (double level in kept.IsNumeric ? [kept.Minimum] : own.Where(double.IsFinite).Distinct())
        {
            int[] within = Rows.Where(rowCount, row => own[row] == level);
            if (within.Length < Math.Max(2, LeastShareOfLevel * rowCount))
                continue;

            (double partner, int both) = within.CountBy(row => other[row]).MaxBy(count => count.Value);
            if (both >= SharedPurity * Math.Max(within.Length, other.Count(value => value == partner)))
                yield return Rows.Where(rowCount, row => own[row] != level && other[row] != partner);
        }
    }

    private double Present(int variable) => 1 - (subject.Coding?.Variables[variable].MissingShare ?? 0);

    private double SureShare(int kept, int dropped)
    {
        double share = Share(kept, dropped);
        if (share == 1 || subject.Fitted is not { } data)
            return share;

        Column standIn = data.Columns[kept].WithOrderAsNumbers();
        Column replaced = data.Columns[dropped].WithOrderAsNumbers();
        if (!IsBeyondChance(redundancy.Share(kept, dropped), standIn, replaced, data))
            return 0;

        foreach (int[] rest in RowsBeyondSharedLevels(standIn, replaced, data.RowCount))
        {
            Column left = replaced.Take(rest);
            double[]? weights = data.Weights is null ? null : Rows.Take(data.Weights, rest);
            if (!left.IsConstant)
                share = Math.Min(
                    share,
                    TargetShare.Of(standIn.Take(rest), left, weights, data.Frequencies is not null)
                );
        }

        return share;
    }

    // By chance, the share that d dimensions explain of n rows follows a beta distribution.
    private static bool IsBeyondChance(double share, Column kept, Column dropped, Dataset data)
    {
        int[] rows = Rows.Where(data.RowCount, row => !kept.IsMissing(row) && !dropped.IsMissing(row));
        double shared = rows.Sum(data.FrequencyOf);

        // Imputed gaps thin the correlation, which the count of rows allows for already.
        if (rows.Length < data.RowCount && kept.IsNumeric && dropped.IsNumeric && data.Weights is null)
            share = Math.Pow(
                MathNet.Numerics.Statistics.Correlation.Pearson(
                    kept.Take(rows).AsNumbers(),
                    dropped.Take(rows).AsNumbers()
                ),
                2
            );

        double level = Significance * Math.Min(1, FewColumns / data.Columns.Count);
        int dimensions = kept.IsNumeric ? 1 : Math.Max(1, kept.Categories.Count - 1);
        double freedom = shared - 1 - dimensions;
        return freedom > 0 && share > 0 && Beta.CDF(dimensions / 2.0, freedom / 2, share) > 1 - level;
    }
}
