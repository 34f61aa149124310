using VarClust.Results;

namespace VarClust.Observations.Segments;

/// <summary>
/// Learns the coordinates of a column, so that no outlier, rare category or rare flag outweighs the rest.
/// </summary>
internal static class Scales
{
    /// <summary>A category, a tail or a segment with less than this share of the rows is rare.</summary>
    public const double RareShare = 0.01;

    // A straight scale ends this many times the range of the usual values beyond them.
    private const double Fence = 10;

    private const int Pieces = 16;

    // Two categories are as far apart as the halves of a uniform variable of variance 1, which is √3.
    private static readonly double Indicator = Math.Sqrt(1.5);

    /// <summary>The variables that have two values or more.</summary>
    public static int[] Varying(Dataset sample) =>
        Rows.Where(sample.Columns.Count, variable => HasValues(sample.Columns[variable], 2));

    /// <summary>Whether a column has an order, and more values than a flag.</summary>
    public static bool IsGraded(Column column) => column.Type != ColumnType.Categorical && HasValues(column, 3);

    /// <summary>Keeps the shape of the values. Their spread, without the rare tails, becomes 1.</summary>
    public static Coordinate Straight(Dataset sample, int variable, bool ownUnits)
    {
        double[] sorted = SortedPresent(sample.Columns[variable]);
        (double low, double high) = UsualRange(sorted);
        double first = Math.Max(sorted[0], low - (Fence * (high - low)));
        double last = Math.Min(sorted[^1], high + (Fence * (high - low)));
        double spread = Descriptive.Deviation(
            Array.ConvertAll(sorted, value => Share(Math.Clamp(value, low, high), low, high))
        );
        double Place(double value) =>
            ownUnits && sample.Columns[variable].IsNumeric ? value - low : Share(value, low, high) / spread;
        return Along(sample, variable, [first, last], Place);
    }

    /// <summary>Takes the skew out of a number, and gives each category that is not rare an indicator.</summary>
    public static IEnumerable<Coordinate> Even(Dataset sample, int variable, bool ownUnits)
    {
        Column column = sample.Columns[variable];
        if (column.Type == ColumnType.Categorical)
            return Indicators(column, variable);
        return [ownUnits && column.IsNumeric ? Straight(sample, variable, ownUnits) : Unskewed(sample, variable)];
    }

    private static Coordinate Unskewed(Dataset sample, int variable)
    {
        double[] sorted = SortedPresent(sample.Columns[variable]);
        (double low, double high) = UsualRange(sorted);
        double[] usual = Array.ConvertAll(sorted, value => Math.Clamp(value, low, high));
        double[] shares = Array.ConvertAll(usual, value => Share(value, low, high));
        double mean = Descriptive.Mean(shares);
        double deviation = Descriptive.Deviation(shares);
        double[] standard = Array.ConvertAll(shares, share => (share - mean) / deviation);
        double power = YeoJohnson.BestPower(standard);

        // The spread is that of the ranks, which ties lower: a flag's two values are √3 apart, however rare one is.
        double rankSpread = Descriptive.Deviation(Descriptive.MidRanks(sorted)) * Math.Sqrt(12) / sorted.Length;
        double factor = rankSpread / Descriptive.Deviation(Array.ConvertAll(standard, z => YeoJohnson.Of(z, power)));
        double[] knots =
        [
            .. Enumerable
                .Range(0, Pieces + 1)
                .Select(k => Descriptive.OrderStatistic(usual, (double)k / Pieces))
                .Distinct(),
        ];
        return Along(sample, variable, knots, value =>
            factor * YeoJohnson.Of((Share(value, low, high) - mean) / deviation, power)
        );
    }

    private static IEnumerable<Coordinate> Indicators(Column column, int variable) =>
        column
            .Codes.CountBy(code => code)
            .Where(level => level.Key >= 0 && level.Value >= RareShare * column.Codes.Length)
            .OrderBy(level => level.Key)
            .Select(level => new Coordinate(
                variable,
                null,
                [.. column.Categories.Select((_, code) => code == level.Key ? Indicator : 0)]
            ));

    private static Coordinate Along(Dataset sample, int variable, double[] knots, Func<double, double> place)
    {
        Column column = sample.Columns[variable];
        return column.IsNumeric
            ? new(variable, knots, [.. knots.Select(place)])
            : new(
                variable,
                null,
                [.. column.Categories.Select((_, code) => place(Math.Clamp(code, knots[0], knots[^1])))]
            );
    }

    private static bool HasValues(Column column, int count) =>
        column.AsNumbers().Where(value => !double.IsNaN(value)).Distinct().Skip(count - 1).Any();

    private static double[] SortedPresent(Column column)
    {
        double[] present = Array.FindAll(column.AsNumbers(), value => !double.IsNaN(value));
        Array.Sort(present);
        return present;
    }

    private static (double Low, double High) UsualRange(double[] sorted)
    {
        int tail = (int)Math.Ceiling(RareShare * sorted.Length);
        (double low, double high) = (sorted[tail], sorted[^(tail + 1)]);
        return low < high ? (low, high) : (sorted[0], sorted[^1]);
    }

    // In halves, since a whole difference may overflow.
    private static double Share(double value, double low, double high) =>
        ((value / 2) - (low / 2)) / ((high / 2) - (low / 2));
}
