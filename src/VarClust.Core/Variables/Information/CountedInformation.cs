namespace VarClust.Variables.Information;

/// <summary>Mutual information from a table of counts, less its exact expectation under independence.</summary>
internal static class CountedInformation
{
    private const double RowsPerCell = 5;
    private const int FewestFirstBins = 3;
    private const int MostFirstBins = 6;

    // A finer table must gain this many of its standard errors under independence.
    private const double StandardErrors = 2;

    // Beside the likeliest count's chance, a smaller one adds nothing.
    private const double NegligibleChance = 1e-18;

    /// <summary>Numbers are pooled into bins, as finely as the rows bear out. Neither column may have gaps.</summary>
    public static double Between(Levels first, Levels second)
    {
        int rows = first.RowCount;
        int mostValues = Math.Max(first.IsOrdered ? first.Count : 0, second.IsOrdered ? second.Count : 0);
        int enoughBins = Math.Min(mostValues, (int)Math.Sqrt(rows));
        int bins = Math.Clamp((int)Math.Sqrt(rows / RowsPerCell), FewestFirstBins, MostFirstBins);
        double best = 0;
        double bestAssured = double.NegativeInfinity;
        while (true)
        {
            Levels one = first.Pooled(bins);
            Levels other = second.Pooled(bins);
            if (one.Count < 2 || other.Count < 2)
                return 0;

            double information = one.Entropy + other.Entropy - one.Cross(other).Entropy - Expected(one, other);
            double standardError = Math.Sqrt((one.Count - 1.0) * (other.Count - 1) / 2) / rows;
            double assured = information - (StandardErrors * standardError);
            if (assured > bestAssured)
                (best, bestAssured) = (information, assured);
            if (bins >= enoughBins)
                return Math.Max(0, best);
            bins *= 2;
        }
    }

    /// <summary>The mean plug-in information over all shuffles of one column.</summary>
    private static double Expected(Levels first, Levels second)
    {
        static KeyValuePair<int, int>[] Sizes(Levels levels) =>
            [.. levels.Counts.Where(count => count > 0).CountBy(count => count)];

        KeyValuePair<int, int>[] otherSizes = Sizes(second);
        double sum = 0;
        foreach ((int size, int times) in Sizes(first))
        {
            foreach ((int otherSize, int otherTimes) in otherSizes)
                sum += (double)times * otherTimes * ExpectedOfCell(size, otherSize, first.RowCount);
        }

        return sum;
    }

    // A cell's count is hypergeometric. Its chances follow from the mode's by their ratios, outwards.
    private static double ExpectedOfCell(double first, double second, double rows)
    {
        double Term(double count) => count == 0 ? 0 : count / rows * Math.Log(rows * count / (first * second));
        double RatioToNext(double count) =>
            (first - count) * (second - count) / ((count + 1) * (rows - first - second + count + 1));

        double mode = Math.Floor((first + 1) * (second + 1) / (rows + 2));
        double sum = Term(mode);
        double total = 1;
        double chance = 1;
        for (double count = mode + 1; count <= Math.Min(first, second) && chance > NegligibleChance; count++)
        {
            chance *= RatioToNext(count - 1);
            sum += chance * Term(count);
            total += chance;
        }

        chance = 1;
        double least = Math.Max(0, first + second - rows);
        for (double count = mode - 1; count >= least && chance > NegligibleChance; count--)
        {
            chance /= RatioToNext(count);
            sum += chance * Term(count);
            total += chance;
        }

        return sum / total;
    }
}
