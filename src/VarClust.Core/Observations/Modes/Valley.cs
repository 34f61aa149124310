namespace VarClust.Observations.Modes;

/// <summary>Whether the density falls between two groups of values on a line, by more than chance would give.</summary>
internal static class Valley
{
    // A log likelihood ratio that settles it, and one that will do for groups that are far apart for their spreads.
    private const double StrongEvidence = 7;
    private const double WeakEvidence = 1;

    // The halves of a uniform density are √3 apart, in sums of their deviations. Small groups need more.
    private const double LeastSeparation = 1.9;
    private const double SmallGroupMargin = 3;
    private const double SmallPairMargin = 8;

    // A valley's density is at most this share of either peak's, however many rows make a shallower one certain.
    private const double ShallowestValley = 0.6;

    // Ties would make a peak infinitely dense, so it counts as at least this share of the valley's width.
    private const double NarrowestPeak = 0.02;

    // A value counts as at most this many interquartile ranges from its group's median.
    private const double FarthestValue = 2.5;

    // Quantiles of a group, counted from its far side: where a valley may start, and where a peak may lie.
    private static readonly double[] Shores = [1, 0.99, 0.97, 0.93, 0.85, 0.75, 0.6];
    private static readonly (double From, double To)[] Peaks =
    [
        (0, 1),
        (0.1, 0.9),
        (0.25, 0.75),
        (0.1, 0.5),
        (0.5, 0.9),
    ];

    /// <summary>Sorts both groups in place.</summary>
    public static bool Separates(double[] low, double[] high)
    {
        Array.Sort(low);
        Array.Sort(high);
        double distance = Quantile(high, 0.5) - Quantile(low, 0.5);
        if (!(distance > 0))
            return false;

        double separation = distance / (Spread(low) + Spread(high));

        // A few rows can bunch by chance, and the larger their neighbour, the more such bunches its edge offers.
        double fewer = Math.Min(low.Length, high.Length);
        double more = Math.Max(low.Length, high.Length);
        double margin = SmallGroupMargin * (0.5 + Math.Log(more / fewer)) / fewer;

        // Two groups of the fewest rows are easily the halves of one small cluster.
        margin += SmallPairMargin / (fewer + more - (2 * (FragmentMerger.FewestRows - 1)));
        return HasEvidence(low, high, separation >= LeastSeparation + margin ? WeakEvidence : StrongEvidence);
    }

    /// <summary>
    /// Under one mode, no interval is thinner than both an interval to its left and one to its right.
    /// </summary>
    private static bool HasEvidence(double[] low, double[] high, double needed)
    {
        Interval Between(double from, double to) =>
            new(from, to, Rank(low, to) + Rank(high, to) - Rank(low, from) - Rank(high, from));

        Interval[] left = Array.ConvertAll(Peaks, peak => Between(Quantile(low, peak.From), Quantile(low, peak.To)));
        Interval[] right = Array.ConvertAll(Peaks, peak =>
            Between(Quantile(high, 1 - peak.To), Quantile(high, 1 - peak.From))
        );
        for (int peak = 0; peak < Peaks.Length; peak++)
        {
            // Rows tied at a peak's lower end belong to it.
            left[peak] = left[peak].WithAtLeast((Peaks[peak].To - Peaks[peak].From) * (low.Length - 1));
            right[peak] = right[peak].WithAtLeast((Peaks[peak].To - Peaks[peak].From) * (high.Length - 1));
        }

        foreach (double lowShore in Shores)
        {
            foreach (double highShore in Shores)
            {
                Interval valley = Between(Quantile(low, lowShore), Quantile(high, 1 - highShore));
                if (
                    valley.Width > 0
                    && left.Any(peak => peak.To <= valley.From && Evidence(peak, valley) >= needed)
                    && right.Any(peak => peak.From >= valley.To && Evidence(peak, valley) >= needed)
                )
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>The log likelihood ratio of two densities against one, for exponential spacings.</summary>
    private static double Evidence(Interval peak, Interval valley)
    {
        double peakWidth = Math.Max(peak.Width, NarrowestPeak * valley.Width);
        double peakDensity = peak.Spacings / peakWidth;
        double valleyDensity = valley.Spacings / valley.Width;
        if (valleyDensity > ShallowestValley * peakDensity)
            return 0;

        double common = (peak.Spacings + valley.Spacings) / (peakWidth + valley.Width);
        return (peak.Spacings * Math.Log(peakDensity / common)) + (valley.Spacings * Math.Log(valleyDensity / common));
    }

    /// <summary>The deviation about the median, with outliers drawn in.</summary>
    [MethodImpl(Compile.Hot)]
    private static double Spread(double[] sorted)
    {
        double median = Quantile(sorted, 0.5);
        double farthest = FarthestValue * (Quantile(sorted, 0.75) - Quantile(sorted, 0.25));
        double squares = 0;
        foreach (double value in sorted)
        {
            double offset = Math.Min(Math.Abs(value - median), farthest);
            squares += offset * offset;
        }

        return Math.Sqrt(squares / (sorted.Length - 1));
    }

    private static double Quantile(double[] sorted, double share) =>
        sorted[(int)Math.Round(share * (sorted.Length - 1))];

    /// <summary>How many values are at most this one.</summary>
    [MethodImpl(Compile.Hot)]
    private static int Rank(double[] sorted, double value)
    {
        int from = 0;
        int to = sorted.Length;
        while (from < to)
        {
            int middle = (from + to) / 2;
            if (sorted[middle] <= value)
                from = middle + 1;
            else
                to = middle;
        }

        return from;
    }

    /// <summary>A stretch between two values, and the number of steps from value to value that cross it.</summary>
    private readonly record struct Interval(double From, double To, double Spacings)
    {
        public double Width => To - From;

        public Interval WithAtLeast(double spacings) => this with { Spacings = Math.Max(Spacings, spacings) };
    }
}
