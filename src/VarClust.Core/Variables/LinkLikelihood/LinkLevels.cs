using MathNet.Numerics;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.LinkLikelihood;

/// <summary>
/// ln(−ln P) for each pair, where P is the normal distribution function of its standardised similarity. The outer
/// logarithm keeps apart the strong links of a large table, whose P all round to 1.
/// </summary>
internal static class LinkLevels
{
    // Similarities that spread less than this are all equal but for rounding.
    private const double LeastSpread = 1e-12;

    // A little farther out, the normal tail underflows.
    private const double FarTail = 35;

    // Below this, three terms of the series of −ln(1 − t) are more exact than the subtraction.
    private const double SmallTail = 1e-4;

    public static Matrix<double> Of(VariableSpace space, Work work)
    {
        int count = space.VariableCount;
        Matrix<double> values = Square.Allocate(count, "The table of links", "Choose fewer columns with -Property.");
        var canonical = new SquaredCanonical(space);
        work.Begin("Relating the pairs", count);
        work.For(count, first =>
        {
            for (int second = 0; second < first; second++)
                values[first, second] = Math.Sqrt(canonical.Similarity(first, second));
            work.Advance();
        });

        double pairs = count * (count - 1.0) / 2;
        double mean = SumOverPairs(values, value => value) / pairs;
        double squares = SumOverPairs(values, value => (value - mean) * (value - mean));
        double spread = Math.Sqrt(squares / Math.Max(1, pairs - 1));
        work.For(count, first =>
        {
            foreach (ref double value in values[first][..first])
                value = Level(spread > LeastSpread ? (value - mean) / spread : 0);
        });
        values.MirrorLower(work);
        return values;
    }

    public static double Level(double z)
    {
        if (z <= 0)
            return Math.Log(-LogTail(-z));

        double logTail = LogTail(z);
        double tail = Math.Exp(logTail);
        return tail < SmallTail
            ? logTail + Math.Log(1 + (tail / 2) + (tail * tail / 3))
            : Math.Log(-Math.Log(1 - tail));
    }

    private static double LogTail(double z)
    {
        if (z < FarTail)
            return Math.Log(SpecialFunctions.Erfc(z / Constants.Sqrt2) / 2);

        // The asymptotic series of Mills' ratio.
        double square = z * z;
        return (-square / 2) - Math.Log(z * Constants.Sqrt2Pi) + Math.Log(1 - (1 / square) + (3 / (square * square)));
    }

    [MethodImpl(Compile.Hot)]
    private static double SumOverPairs(Matrix<double> values, Func<double, double> term)
    {
        double sum = 0;
        for (int first = 0; first < values.Rows; first++)
        {
            foreach (double value in values[first][..first])
                sum += term(value);
        }

        return sum;
    }
}
