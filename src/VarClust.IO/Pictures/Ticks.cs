namespace VarClust.IO.Pictures;

/// <summary>The round values at which an axis is labelled.</summary>
internal static class Ticks
{
    public const string Format = "G4";

    private const double NarrowestRange = 1e-200;

    // The share of a step by which rounding may carry the last tick past the end of the axis.
    private const double Overshoot = 1e-9;

    /// <summary>From low to high, with at most this many steps.</summary>
    public static double[] Between(double low, double high, int mostSteps)
    {
        if (!(high - low > NarrowestRange))
            return [low];

        double step = RoundStep((high - low) / mostSteps);
        double first = Math.Ceiling(low / step);
        return
        [
            .. Enumerable
                .Range(0, mostSteps + 2)
                .Select(i => (first + i) * step)
                .Where(tick => tick <= high + (Overshoot * step)),
        ];
    }

    /// <summary>The smallest of 1, 2 or 5 times a power of ten that is no less than the given step.</summary>
    public static double RoundStep(double least)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(least)));
        int multiple = (least / power) switch
        {
            <= 1 => 1,
            <= 2 => 2,
            <= 5 => 5,
            _ => 10,
        };
        return multiple * power;
    }

    // Adding zero turns −0 into 0.
    public static string Label(double tick) => (tick + 0.0).ToString(Format, CultureInfo.InvariantCulture);
}
