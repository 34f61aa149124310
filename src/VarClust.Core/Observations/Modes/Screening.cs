using VarClust.Groupings;

namespace VarClust.Observations.Modes;

/// <summary>
/// Tells the variables that can carry clusters: those that depend on another, or have a valley alone.
/// </summary>
internal static class Screening
{
    // All pairs of a wider table would take too long, and all its variables are kept.
    private const int MostVariables = 300;

    // The chance that a variable of pure noise is taken to depend on some other.
    private const double Level = 0.005;
    private const int Slices = 16;

    public static bool[] Informative(SearchVariable[] variables, Work work)
    {
        bool[] informative = new bool[variables.Length];
        work.For(variables.Length, i =>
            informative[i] =
                variables.Length > MostVariables || DependsOnAnother(variables, i) || HasValley(variables[i], work)
        );
        return informative;
    }

    private static bool DependsOnAnother(SearchVariable[] variables, int index) =>
        variables
            .Where((_, other) => other != index)
            .Any(other => ChanceIfIndependent(variables[index].Bins, other.Bins) < Level / (variables.Length - 1));

    /// <summary>Pearson's chi-squared test.</summary>
    [MethodImpl(Compile.Hot)]
    private static double ChanceIfIndependent(int[] first, int[] second)
    {
        const int Size = SearchVariable.MostBins;
        int[] cells = new int[Size * Size];
        int[] firstTotals = new int[Size];
        int[] secondTotals = new int[Size];
        for (int row = 0; row < first.Length; row++)
        {
            cells[(first[row] * Size) + second[row]]++;
            firstTotals[first[row]]++;
            secondTotals[second[row]]++;
        }

        double statistic = 0;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            double expected = (double)firstTotals[cell / Size] * secondTotals[cell % Size] / first.Length;
            if (expected > 0)
                statistic += (cells[cell] - expected) * (cells[cell] - expected) / expected;
        }

        int freedom = (firstTotals.Count(total => total > 0) - 1) * (secondTotals.Count(total => total > 0) - 1);
        return freedom == 0 ? 1 : MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(freedom / 2.0, statistic / 2);
    }

    private static bool HasValley(SearchVariable variable, Work work)
    {
        if (variable.IsDiscrete)
            return false;

        double[] values = variable.Blurred[0];
        double lowest = values.Min();
        double width = (values.Max() - lowest) / Slices;
        if (width == 0)
            return false;

        var slices = new Grouping(Array.ConvertAll(values, value => (int)((value - lowest) / width)));
        return FragmentMerger.Merge(Points.Transpose([values]), slices, work).Length > 1;
    }
}
