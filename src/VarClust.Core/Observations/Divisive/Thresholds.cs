namespace VarClust.Observations.Divisive;

/// <summary>
/// Chooses the number that parts two neighbouring values. Rules print it and new rows are sent by it.
/// </summary>
internal static class Thresholds
{
    private const int SignificantDigits = 15;
    private const int MostDecimals = 30;

    // A midpoint of this many digits is short already, and is what published trees show.
    private const int ShortDigits = 4;

    // The share of the way from the middle to a value that rounding may go, so that new rows keep a margin.
    private const double Slack = 0.5;

    /// <summary>The midpoint if it is short, or else the number with the fewest digits near it.</summary>
    public static double Between(double below, double above)
    {
        double middle = Midpoint(below, above);
        if (Rounded(middle, "G" + ShortDigits) == middle)
            return middle;

        double slack = ((above / 2) - (below / 2)) * Slack;
        if (Math.Abs(middle) <= slack)
            return 0;

        for (int digits = 1; digits < SignificantDigits; digits++)
        {
            double rounded = Rounded(middle, "G" + digits);
            if (Math.Abs(rounded - middle) <= slack && rounded > below && rounded < above)
                return rounded;
        }

        return middle;
    }

    // 3.55 and not 3.5500000000000003, as long as that still parts the two values.
    private static double Midpoint(double below, double above)
    {
        double middle = (below / 2) + (above / 2);
        double tidy = RoundToDigitsOf(Math.Max(Math.Abs(below), Math.Abs(above)), middle);
        if (tidy > below && tidy < above)
            return tidy + 0.0; // Adding zero turns -0 into 0.

        // Between neighbouring doubles, the middle may round up to the upper one.
        return middle < above ? middle : below;
    }

    private static double RoundToDigitsOf(double magnitude, double value)
    {
        double decimals = SignificantDigits - 1 - Math.Floor(Math.Log10(magnitude));
        return decimals is < 0 or > MostDecimals ? value : Rounded(value, "F" + (int)decimals);
    }

    private static double Rounded(double value, string format) =>
        double.Parse(value.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
