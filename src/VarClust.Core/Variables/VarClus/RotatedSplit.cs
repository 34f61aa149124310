using VarClust.Groupings;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.VarClus;

/// <summary>VARCLUS's first guess at two halves of a cluster.</summary>
internal static class RotatedSplit
{
    public const int MostRoundsByLoading = 10;
    public const int MostIterations = 1000;

    // Keeps a rotated component's variance above zero when the cluster has a single dimension.
    private const double LeastSecondEigenvalue = 1e-12;

    // Leanings are known to this many decimals, so a smaller one is none.
    private const int LeaningDecimals = 9;
    private const double LeastLeaning = 1e-9;

    /// <summary>
    /// Rotates the first two eigenvectors by raw quartimax, and gives each member, as 0 or 1, to the component that it
    /// loads on most.
    /// </summary>
    public static int[] Of(VariableSpace space, int[] members)
    {
        Block block = space.Create(members, VariableSpace.VectorTolerance);
        Eigenpair second = space.Second(block, VariableSpace.ValueTolerance);
        double[] x = space.Coefficients(block, block.Leading);
        double[] y = space.Coefficients(block, second);
        return Of(x, block.TopEigenvalue, y, second.Value, member => space.Layout.WidthOf(members[member]));
    }

    /// <param name="x">The first eigenvector.</param>
    /// <param name="top">Its eigenvalue.</param>
    /// <param name="y">The second eigenvector.</param>
    /// <param name="second">Its eigenvalue.</param>
    /// <param name="widthOf">How many entries of the vectors each member has.</param>
    public static int[] Of(double[] x, double top, double[] y, double second, Func<int, int> widthOf)
    {
        (double sine, double cosine) = Math.SinCos(QuartimaxAngle(x, y));
        double next = Math.Max(LeastSecondEigenvalue, second);

        // A coded column's squared loading on the component that mixes the two eigenvectors in these amounts.
        double Loading(int column, double ofX, double ofY)
        {
            double covariance = (ofX * top * x[column]) + (ofY * next * y[column]);
            double variance = (ofX * ofX * top) + (ofY * ofY * next);
            return Math.Pow(covariance, 2) / variance;
        }

        List<double> leanings = [];
        int start = 0;
        while (start < x.Length)
        {
            int end = start + widthOf(leanings.Count);
            double leaning = 0;
            for (int column = start; column < end; column++)
                leaning += Loading(column, -sine, cosine) - Loading(column, cosine, sine);
            leanings.Add(leaning);
            start = end;
        }

        return Sides([.. leanings]);
    }

    // For two columns the best angle has a closed form (Neuhaus and Wrigley 1954).
    private static double QuartimaxAngle(double[] x, double[] y)
    {
        double numerator = 0;
        double denominator = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double u = (x[i] * x[i]) - (y[i] * y[i]);
            double v = 2 * x[i] * y[i];
            numerator += 2 * u * v;
            denominator = denominator + (u * u) - (v * v);
        }

        return Math.Atan2(numerator, denominator) / 4;
    }

    private static int[] Sides(double[] leanings)
    {
        int[] sides = Array.ConvertAll(leanings, leaning => leaning > LeastLeaning ? 1 : 0);

        // If all lean one way, the one that leans least starts the other half.
        if (!sides.AsSpan().ContainsAnyExcept(sides[0]))
        {
            int weakest = Enumerable
                .Range(0, sides.Length)
                .MinBy(member => Math.Round(Math.Abs(leanings[member]), LeaningDecimals));
            sides[weakest] = 1 - sides[weakest];
        }

        Grouping.Renumber(sides);
        return sides;
    }
}
