namespace VarClust.Observations.Modes;

/// <summary>
/// Places two groups of points on Fisher's line between them, with their centres at 0 and 1. Each point is placed on
/// the line fitted without it: in many dimensions, any two small groups look apart on a line fitted to them.
/// </summary>
internal static class Discriminant
{
    // The ridge is at least this share of the squared distance between the centres, for groups without spread.
    private const double LeastRidge = 1e-9;
    private const double MostShrinkage = 0.99;

    /// <summary>Each group has two points or more. Null if their centres coincide.</summary>
    public static (double[] Low, double[] High)? Project(double[][] first, double[][] second)
    {
        int size = first[0].Length;
        double[] firstCentre = Points.Mean(first);
        double[] secondCentre = Points.Mean(second);
        double[] between = [.. secondCentre];
        Vectors.AddScaled(between, -1, firstCentre);
        double square = Vectors.Dot(between, between);
        if (square == 0)
            return null;

        double[][] residuals = Residuals(first, firstCentre, second, secondCentre);
        double[] factor = Scatter(residuals, LeastRidge * square);
        if (Cholesky.Factor(factor, size, size, 0) >= 0)
            return null;

        double[][] line = Array.ConvertAll(between, value => new[] { value });
        Whiten(residuals, factor);
        Whiten(line, factor);
        between = Array.ConvertAll(line, value => value[0]);

        double[] low = LeftOut(residuals, 0, first.Length, between);
        Vectors.Scale(between, -1);
        double[] high = LeftOut(residuals, first.Length, second.Length, between);
        return (low, Array.ConvertAll(high, place => 1 - place));
    }

    /// <summary>The offsets of the points from their own centres, a row for each dimension.</summary>
    [MethodImpl(Compile.Hot)]
    private static double[][] Residuals(
        double[][] first,
        double[] firstCentre,
        double[][] second,
        double[] secondCentre
    )
    {
        double[][] residuals = new double[firstCentre.Length][];
        for (int dimension = 0; dimension < residuals.Length; dimension++)
        {
            double[] offsets = new double[first.Length + second.Length];
            for (int i = 0; i < first.Length; i++)
                offsets[i] = first[i][dimension] - firstCentre[dimension];
            for (int i = 0; i < second.Length; i++)
                offsets[first.Length + i] = second[i][dimension] - secondCentre[dimension];
            residuals[dimension] = offsets;
        }

        return residuals;
    }

    /// <summary>The lower triangle of the pooled scatter, with a ridge.</summary>
    [MethodImpl(Compile.Hot)]
    private static double[] Scatter(double[][] residuals, double leastRidge)
    {
        int size = residuals.Length;
        double[] scatter = new double[size * size];
        double trace = 0;
        double squares = 0;
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double product = Vectors.Dot(residuals[i], residuals[j]);
                scatter[(i * size) + j] = product;
                squares += (i == j ? 1 : 2) * product * product;
            }

            trace += scatter[(i * size) + i];
        }

        double ridge = Math.Max(leastRidge, Ridge(trace, squares, size, residuals[0].Length));
        for (int i = 0; i < size; i++)
            scatter[(i * size) + i] += ridge;
        return scatter;
    }

    /// <summary>Oracle approximating shrinkage toward a round scatter, from its trace and its sum of squares.</summary>
    private static double Ridge(double trace, double squares, int size, int count)
    {
        double unevenness = squares - (trace * trace / size);
        double shrinkage = MostShrinkage;
        if (unevenness > 0)
            shrinkage = Math.Min(shrinkage, (squares + (trace * trace)) / ((count - 1) * unevenness));
        return shrinkage / (1 - shrinkage) * trace / size;
    }

    /// <summary>Forward substitution, after which the scatter is the identity.</summary>
    [MethodImpl(Compile.Hot)]
    private static void Whiten(double[][] rows, double[] factor)
    {
        int size = rows.Length;
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < i; j++)
                Vectors.AddScaled(rows[i], -factor[(i * size) + j], rows[j]);
            Vectors.Scale(rows[i], 1 / factor[(i * size) + i]);
        }
    }

    /// <summary>
    /// How far each point of a group lies toward the other centre. Without a point of residual r, the line δ becomes
    /// δ + r/(n − 1) and the scatter I − c·rr′ with c = n/(n − 1), which Sherman and Morrison's formula inverts.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private static double[] LeftOut(double[][] residuals, int start, int count, double[] toOther)
    {
        double lineSquare = Vectors.Dot(toOther, toOther);
        double shift = 1.0 / (count - 1);
        double c = count * shift;
        double[] places = new double[count];
        for (int i = 0; i < count; i++)
        {
            double square = 0;
            double along = 0;
            for (int dimension = 0; dimension < residuals.Length; dimension++)
            {
                double residual = residuals[dimension][start + i];
                square += residual * residual;
                along += residual * toOther[dimension];
            }

            double alongNew = along + (shift * square);
            double newSquare = lineSquare + (2 * shift * along) + (shift * shift * square);
            places[i] = c * alongNew / ((newSquare * (1 - (c * square))) + (c * alongNew * alongNew));
        }

        return places;
    }
}
