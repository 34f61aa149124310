using MathNet.Numerics.Distributions;

namespace VarClust.Monitoring.Models;

/// <summary>
/// A column's distribution, and the map from its values to places on a common scale: straight between a few quantiles,
/// and continued beyond them, so that a far value stays far.
/// </summary>
/// <param name="Knots">Distinct quantiles, rising; none for a column of categories.</param>
/// <param name="Shares">The share of the values below each knot, with half of those on it; or of each category.</param>
/// <param name="Places">The place of each knot or category.</param>
/// <param name="LogShift">If given, the map is straight in log(value + this).</param>
internal sealed record ColumnScale(double[] Knots, double[] Shares, double[] Places, double? LogShift)
{
    /// <summary>No place is farther out, so that sums of squares stay finite.</summary>
    public const double Farthest = 1e12;

    /// <summary>Estimates keep so many, since further ones are noise and would fill a wide table's file.</summary>
    public const int Decimals = 5;

    // The outer knots leave out so many values at least, which may be the very outliers to be found.
    private const int FewestBeyond = 2;

    // A normal standard deviation in mean absolute ones, and the least share of the actual one that is taken, since a
    // column of mostly zeros would otherwise outweigh all others.
    private const double NormalPerAbsolute = 1.25;
    private const double LeastSpread = 0.5;

    // In spans of the knots, beyond the outer ones.
    private const double Fence = 3;

    // Over a narrower ratio, logarithms mend little skew and would only hide how far a spike goes.
    private const double NarrowestLogged = 2;

    // Below this share of the lowest knot, the logarithm goes on as a line, so that a zero is not infinitely far.
    private const double LogFloor = 0.05;

    private static readonly double[] KnotShares = [0.02, 0.15, 0.3, 0.5, 0.7, 0.85, 0.98];

    private readonly double[] _straight = LogShift is double shift
        ? Array.ConvertAll(Knots, knot => Log(knot, shift, Knots[0]))
        : Knots;

    public static double[] NormalPlaces(double[] shares) =>
        Array.ConvertAll(shares, share => Normal.InvCDF(0, 1, share));

    /// <summary>Normal scores, on which skewed columns have residuals of even spread.</summary>
    public static ColumnScale NormalScores(double[] values)
    {
        (double[] knots, double[] shares) = Quantiles(values);
        double[] places = NormalPlaces(shares);
        if (knots.Length < 3 || knots[0] < 0 || knots[^1] < NarrowestLogged * knots[0])
            return new(knots, shares, places, null);

        // A count may be 0 although none was in training.
        bool reachesZero = values.Any(value => value <= 0) || (knots[0] == 1 && knots.All(double.IsInteger));
        double shift = reachesZero ? knots.First(knot => knot > 0) : 0;
        double[] logs = Array.ConvertAll(knots, knot => Log(knot, shift, knots[0]));
        bool isSkewed =
            logs.Distinct().Count() == logs.Length && Straightness(logs, places) > Straightness(knots, places);
        return new(knots, shares, places, isSkewed ? shift : null);
    }

    /// <summary>
    /// Standard scores, by the mean absolute deviation, which outliers inflate less. Two values are 1 apart, as two
    /// categories are, however rare one of them is.
    /// </summary>
    public static ColumnScale StandardScores(double[] values)
    {
        (double[] knots, double[] shares) = Quantiles(values);
        if (knots.Length < 2)
            return new(knots, shares, [0], null);
        if (values.All(value => value == knots[0] || value == knots[^1] || double.IsNaN(value)))
            return new(knots, shares, [0, 1], null);

        // A sentinel such as 999999 would otherwise be the column's whole spread.
        double reach = Fence * ((knots[^1] / 2) - (knots[0] / 2)) * 2;
        double[] fenced = Array.ConvertAll(values, value => Math.Clamp(value, knots[0] - reach, knots[^1] + reach));
        var code = VariableCode.Learn(new("", fenced, fenced.Length), null);
        double[] scores = [.. fenced.Where(double.IsFinite).Select(code.Standardized)];
        double median = Descriptive.OrderStatistic(Descriptive.SortedFinite(scores), 0.5);
        double spread = Math.Max(LeastSpread, NormalPerAbsolute * scores.Average(score => Math.Abs(score - median)));
        return new(knots, shares, Array.ConvertAll(knots, knot => Bounded(code.Standardized(knot) / spread)), null);
    }

    /// <param name="codes">Each row's category, or NaN.</param>
    /// <param name="scores">A number for each category, which is standardised to give its place.</param>
    public static ColumnScale OfCategories(double[] codes, double[] scores)
    {
        double[] shares = new double[scores.Length];
        double[] present = Array.FindAll(codes, double.IsFinite);
        foreach ((double code, int count) in present.CountBy(code => code))
            shares[(int)code] = Math.Round((double)count / present.Length, Decimals);

        double mean = Vectors.Dot(shares, scores);
        double deviation = Math.Sqrt(Vectors.Dot(shares, Array.ConvertAll(scores, at => (at - mean) * (at - mean))));
        return new(
            [],
            shares,
            Array.ConvertAll(scores, at => deviation > 0 ? Math.Round(Bounded((at - mean) / deviation), Decimals) : 0),
            null
        );
    }

    /// <summary>NaN for a gap, and for every value of a column that never varied.</summary>
    [MethodImpl(Compile.Hot)]
    public double PlaceOf(double value)
    {
        if (double.IsNaN(value) || Knots.Length == 1)
            return double.NaN;
        if (Knots.Length == 0)
            return Places[(int)value];
        return Bounded(Interpolate(_straight, Places, LogShift is double shift ? Log(value, shift, Knots[0]) : value));
    }

    /// <summary>The value at a place, or the nearest category.</summary>
    public double ValueAt(double place)
    {
        if (Knots.Length == 0)
            return Enumerable.Range(0, Places.Length).MinBy(at => (Math.Abs(Places[at] - place), -Shares[at]));
        if (Knots.Length == 1)
            return Knots[0];

        // Knots that differ only by rounding may share a place.
        double straight = Interpolate(Places, _straight, place);
        if (double.IsNaN(straight))
            return Knots[0];
        return LogShift is double shift ? Math.Max(0, Math.Exp(straight) - shift) : straight;
    }

    private static double Bounded(double place) => double.IsNaN(place) ? 0 : Math.Clamp(place, -Farthest, Farthest);

    [MethodImpl(Compile.Inline)]
    private static double Log(double value, double shift, double lowestKnot)
    {
        double shifted = Math.Min(value + shift, double.MaxValue);
        double floor = LogFloor * (lowestKnot + shift);
        return shifted >= floor ? Math.Log(shifted) : Math.Log(floor) + (shifted / floor) - 1;
    }

    // In halves, since a whole difference may overflow.
    [MethodImpl(Compile.Inline)]
    private static double Interpolate(double[] from, double[] to, double at)
    {
        int low = 0;
        for (int knot = 1; knot < from.Length - 1; knot++)
            low += at > from[knot] ? 1 : 0;
        double share = ((at / 2) - (from[low] / 2)) / ((from[low + 1] / 2) - (from[low] / 2));
        return to[low] + (share * ((to[low + 1] / 2) - (to[low] / 2)) * 2);
    }

    private static (double[] Knots, double[] Shares) Quantiles(double[] values)
    {
        double[] sorted = Descriptive.SortedFinite(values);
        if (sorted.Length == 0)
            return ([0], [0.5]);

        double outer = Math.Min(0.5, (FewestBeyond + 0.5) / sorted.Length);
        double[] knots = Array.ConvertAll(KnotShares, share =>
            Descriptive.OrderStatistic(sorted, Math.Clamp(share, outer, 1 - outer))
        );

        // Where one value fills a tail but for a few rows, only those rows tell how far the tail reaches.
        if (knots[0] == knots[1])
            knots[0] = sorted[0];
        if (knots[^1] == knots[^2])
            knots[^1] = sorted[^1];

        knots = [.. knots.Distinct()];
        double[] below = new double[knots.Length];
        CountBelow(knots, sorted, below);
        return (knots, Array.ConvertAll(below, count => Math.Round(count / sorted.Length, Decimals)));
    }

    /// <summary>Adds to each knot's count the values below it, and half of those on it.</summary>
    [MethodImpl(Compile.Hot)]
    public static void CountBelow(double[] knots, ReadOnlySpan<double> values, double[] counts)
    {
        for (int at = 0; at < knots.Length; at++)
        {
            double knot = knots[at];
            long halves = 0;
            foreach (double value in values)
                halves += (value < knot ? 1 : 0) + (value <= knot ? 1 : 0);
            counts[at] += halves / 2.0;
        }
    }

    private static double Straightness(double[] knots, double[] places) =>
        MathNet.Numerics.Statistics.Correlation.Pearson(knots, places);
}
