namespace VarClust.Observations;

/// <summary>A way in which a cluster of rows differs from the others.</summary>
/// <param name="Variable">The variable's name.</param>
/// <param name="Category">Null for a number.</param>
/// <param name="Text">Such as "high Income" or "mostly Channel = web".</param>
/// <param name="Value">The cluster's mean, with gaps at the overall mean, or its share.</param>
/// <param name="Overall">The same for all rows.</param>
/// <param name="Size">The difference, in standard deviations.</param>
internal sealed record Trait(string Variable, string? Category, string Text, double Value, double Overall, double Size)
{
    public bool HasGaps { get; init; }
}

/// <summary>Reads a cluster's traits off its centre, which a result has with or without its rows.</summary>
internal static class Traits
{
    private const int Most = 3;

    // A trait differs from the other rows by so many standard errors and, since in a long table any does, by so many
    // standard deviations.
    private const double TellingTestValue = 2;
    private const double LeastDifference = 0.3;

    private const double NearlyAll = 0.95;
    private const double Majority = 0.5;
    private const double Rounding = 1e-9;

    // Sizes that agree to this many decimals tie, so that rounding does not decide their order.
    private const int TieDecimals = 9;

    public static string Describe(Trait[] traits, int clusterCount) =>
        (traits, clusterCount) switch
        {
            (_, 1) => "all rows",
            ([], _) => "near the average",
            _ => string.Join(", ", traits.Select(trait => trait.Text)),
        };

    /// <summary>The strongest few, of different variables.</summary>
    public static Trait[] Of(Coding coding, Centres centres, int cluster, int rowCount)
    {
        double mass = centres.Masses[cluster];
        double standardError = Math.Sqrt((1 - mass) / mass / rowCount);
        Trait[] large =
        [
            .. Enumerable
                .Range(0, centres.Masses.Length == 1 ? 0 : coding.Variables.Length)
                .Select(variable => Of(coding, variable, centres.Points[cluster].AsSpan(coding.FirstColumn(variable))))
                .Where(trait => trait.Size >= LeastDifference * (1 - mass))
                .OrderByDescending(trait => Math.Round(trait.Size, TieDecimals))
                .Take(Most),
        ];

        // A cluster of very few rows passes no test, however far it lies from the others.
        Trait[] telling = Array.FindAll(large, trait => trait.Size >= TellingTestValue * standardError);
        return telling.Length > 0 ? telling : large;
    }

    private static Trait Of(Coding coding, int variable, ReadOnlySpan<double> centre)
    {
        VariableCode code = coding.Variables[variable];
        if (code.IsNumeric)
            return OfNumber(code, code.Deviation > 0 ? centre[0] / (coding.FactorOf(code) * code.Deviation) : 0);

        // The category that a cluster has says more than those that it lacks.
        var best = new Trait(code.Name, null, "", 0, 0, -1);
        for (int at = 0; at < coding.WidthOf(variable); at++)
        {
            bool isGap = at >= code.Shares.Length;
            double overall = isGap ? code.MissingShare : code.Shares[at];
            double share = overall + (centre[at] / coding.IndicatorFactor(variable) * Math.Sqrt(overall));
            Trait trait = OfShare(code.Name, isGap ? Column.MissingName : code.Categories[at], share, overall);
            best = trait.Size > best.Size + Rounding ? trait : best;
        }

        return best;
    }

    private static Trait OfNumber(VariableCode code, double deviations)
    {
        // In halves, since the whole difference may overflow.
        double overall = code.Mean;
        double mean = Math.Clamp(
            ((overall / 2) + (deviations / 2 * code.Deviation)) * 2,
            double.MinValue,
            double.MaxValue
        );

        // Only a column of zeros and ones has this variance at its mean.
        double variance = code.Deviation * code.Deviation;
        if (Math.Abs(variance - (overall * (1 - overall))) < Rounding * variance)
            return deviations > 0
                ? OfShare(code.Name, "1", mean, overall)
                : OfShare(code.Name, "0", 1 - mean, 1 - overall);

        return new(
            code.Name,
            null,
            $"{(deviations > 0 ? "high" : "low")} {code.Name}",
            mean,
            overall,
            Math.Abs(deviations)
        )
        {
            HasGaps = code.MissingShare > 0,
        };
    }

    private static Trait OfShare(string variable, string category, double share, double overall)
    {
        string how = share switch
        {
            >= NearlyAll => "",
            > Majority => "mostly ",
            _ => "often ",
        };
        double size = overall is > 0 and < 1 ? (share - overall) / Math.Sqrt(overall * (1 - overall)) : 0;
        return new(variable, category, $"{how}{variable} = {category}", Math.Clamp(share, 0, 1), overall, size);
    }
}
