namespace VarClust.Variables;

/// <summary>
/// The lowest and highest answer that each item of a scale offered, told from the answers that were given.
/// </summary>
internal static class ScaleEnds
{
    // An extreme answer is a slip if under half of the items have it, and it is given once or to this share at most.
    private const double ShareOfSlips = 0.01;

    // An item has a shorter scale than others if it stops this far before them, at an answer that is well used.
    private const int LeastShortfall = 2;
    private const int WellUsed = 5;

    /// <param name="items">The numeric items of one cluster.</param>
    /// <returns>NaN where the training rows' extremes are not known.</returns>
    public static (double Least, double Greatest)[] Of(VariableCode[] items)
    {
        AnswerTally[] tallies = [.. items.Select(item => item.Tally).OfType<AnswerTally>()];
        if (tallies.Length < items.Length || items.Length == 1)
        {
            double least = items.Min(item => item.Range?.Minimum) ?? double.NaN;
            double greatest = items.Max(item => item.Range?.Maximum) ?? double.NaN;
            return Array.ConvertAll(items, _ => (least, greatest));
        }

        // Scales start at 1 so often that a lone 1 is no slip.
        double[] lowest = Highest(Array.ConvertAll(tallies, tally => tally.Negated()), trusted: -1);
        return [.. lowest.Select(end => 0 - end).Zip(Highest(tallies, trusted: null))];
    }

    private static double[] Highest(AnswerTally[] items, double? trusted)
    {
        double mostSlips = Math.Max(1, ShareOfSlips * items.Sum(item => item.Counts.Sum()));
        bool IsSlip(double answer) =>
            answer != trusted
            && items.Sum(item => item.CountOf(answer)) is var count
            && count <= mostSlips
            && (count == 1 || 2 * items.Count(item => item.CountOf(answer) > 0) < items.Length);

        double[] own = Array.ConvertAll(items, item =>
            item.Answers.LastOrDefault(answer => !IsSlip(answer), item.Answers[^1])
        );
        bool IsEnd(double end, int item) =>
            end == own.Max() || items[item].CountOf(end) >= WellUsed || own.Count(other => other == end) > 1;

        // Nobody may have given one item's highest answer, so it takes that of the items near it.
        double[] ends = [.. own.Where(IsEnd).Order()];
        return Array.ConvertAll(own, last =>
            ends.LastOrDefault(end => end >= last && end < last + LeastShortfall, ends.First(end => end >= last))
        );
    }
}
