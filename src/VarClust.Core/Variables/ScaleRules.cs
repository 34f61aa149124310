namespace VarClust.Variables;

/// <param name="Range">The ends of every numeric item's scale.</param>
/// <param name="MinimumAnswered">A number of items, or below 1 a share of them.</param>
internal sealed record ScaleRules((double Minimum, double Maximum)? Range, double? MinimumAnswered)
{
    // A share such as 0.6 of five items may round to a little over three.
    private const double Rounding = 1e-9;

    public static ScaleRules Of(double[]? range, double? minimumAnswered)
    {
        if (
            range is not null
            && !(range is [double least, double greatest] && least < greatest && double.IsFinite(greatest - least))
        )
            throw ClusterException.BadArgument(
                "InvalidRange",
                "-Range takes a scale's lowest and highest answer, as in -Range 1, 5.",
                nameof(Range)
            );
        if (minimumAnswered is double given && !(given > 0 && (given < 1 || double.IsInteger(given))))
            throw ClusterException.BadArgument(
                "InvalidMinimumAnswered",
                "-MinimumAnswered takes a number of items, such as 3, or a share of them, such as 0.5.",
                nameof(MinimumAnswered)
            );
        return new(range is null ? null : (range[0], range[1]), minimumAnswered);
    }

    /// <summary>A scale with fewer items than were asked for needs all of its own.</summary>
    public int AnswersNeeded(int itemCount) =>
        MinimumAnswered is double share and < 1
            ? (int)Math.Ceiling((share * itemCount) - Rounding)
            : (int)Math.Min(MinimumAnswered ?? 1, itemCount);
}
