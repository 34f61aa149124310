using VarClust.Groupings;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.VarClus;

/// <summary>VARCLUS's first guess at two halves of a cluster.</summary>
internal static class RotatedSplit
{
    public const int MostRoundsByLoading = 10;
    public const int MostIterations = 1000;

    /// <summary>Rotates the first two eigenvectors by raw quartimax, and gives each member, as 0 or 1, to the component that it loads on most.</summary>
    public static int[] Of(VariableSpace space, int[] members)
    {
        Block block = space.Create(members, VariableSpace.VectorTolerance);
        Eigenpair second = space.Second(block, VariableSpace.ValueTolerance);
        double[] x = space.Coefficients(block, block.Leading),
            y = space.Coefficients(block, second);

        // For two columns the best angle has a closed form (Neuhaus and Wrigley 1954).
        double numerator = 0,
            denominator = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double u = (x[i] * x[i]) - (y[i] * y[i]),
                v = 2 * x[i] * y[i];
            (numerator, denominator) = (numerator + (2 * u * v), denominator + (u * u) - (v * v));
        }

        (double sine, double cosine) = Math.SinCos(Math.Atan2(numerator, denominator) / 4);
        double top = block.TopEigenvalue,
            next = Math.Max(1e-12, second.Value);
        double Loading(int i, double ofX, double ofY) =>
            Math.Pow((ofX * top * x[i]) + (ofY * next * y[i]), 2) / ((ofX * ofX * top) + (ofY * ofY * next));
        double[] leanings = new double[members.Length];
        for (int member = 0, i = 0; member < members.Length; member++)
        {
            for (int end = i + space.Layout.WidthOf(members[member]); i < end; i++)
                leanings[member] += Loading(i, -sine, cosine) - Loading(i, cosine, sine);
        }

        // If all lean one way, the one that leans least starts the other half.
        int[] sides = Array.ConvertAll(leanings, leaning => leaning > 1e-9 ? 1 : 0);
        if (!sides.AsSpan().ContainsAnyExcept(sides[0]))
            sides[Enumerable.Range(0, sides.Length).MinBy(member => Math.Round(Math.Abs(leanings[member]), 9))] ^= 1;
        Grouping.Renumber(sides);
        return sides;
    }
}
