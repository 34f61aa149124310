namespace VarClust.Results;

/// <summary>Turns a height into a count, such that rounding does not decide it.</summary>
internal static class HeightCut
{
    private const double RelativeRounding = 1e-9;

    // As a share of the highest step. The root of a rounded 1 − r² leaves far more than a distance between rows does.
    private const double ZeroOfVariables = 1e-7;
    private const double ZeroOfRows = 1e-14;

    // A height with fewer digits is a round number, and not one copied from a view.
    private const int FewestCopiedDigits = 3;
    private const int MostCopiedDigits = 8;

    /// <summary>The fewest clusters that leave no step above this height inside a cluster.</summary>
    public static int Count(ClusterTree tree, double height, Work work)
    {
        double highest = Enumerable
            .Range(1, tree.LeafCount - 1)
            .Select(tree.HeightBelow)
            .DefaultIfEmpty()
            .Max(Math.Abs);
        double zero = tree.Kind == ClusterKind.Variable ? ZeroOfVariables * Math.Max(1, highest) : ZeroOfRows * highest;
        double reach = height == 0 ? zero : height * (1 + (Math.Sign(height) * RelativeRounding));

        int count = tree.LeafCount;
        while (count > 1 && tree.HeightBelow(count - 1) <= reach)
            count--;

        if (count > 1 && RoundsTo(tree.HeightBelow(count - 1), height))
            work.Warn(
                $"The next step is at {Wording.Exact(tree.HeightBelow(count - 1))}, just above -Height "
                    + $"{Wording.Exact(height)}, and is not taken. To take it, use -ClusterCount {count - 1}."
            );
        return count;
    }

    private static bool RoundsTo(double step, double height)
    {
        for (int digits = 1; digits <= MostCopiedDigits; digits++)
        {
            if (Rounded(height, digits) == height)
                return Rounded(step, Math.Max(digits, FewestCopiedDigits)) == height;
        }

        return false;
    }

    private static double Rounded(double value, int digits) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
