namespace VarClust.Observations.Modes;

/// <summary>Nearly the first principal axes of a wide table, by a few rounds of subspace iteration.</summary>
internal static class LeadingAxes
{
    private const int Rounds = 3;

    // An axis that orthogonalising shortens to this share was within the earlier ones.
    private const double Dependent = 1e-9;

    public static double[][] Of(double[][] points, int count, SeededRandom random, Work work)
    {
        double[] mean = Points.Mean(points);
        double[][] axes = new double[count][];
        for (int axis = 0; axis < count; axis++)
            axes[axis] = Array.ConvertAll(mean, _ => random.NextDouble() - 0.5);

        for (int round = 0; round < Rounds; round++)
        {
            work.For(count, axis => axes[axis] = TimesScatter(axes[axis], points, mean));
            Orthonormalize(axes);
        }

        return axes;
    }

    public static double[][] Project(double[][] points, double[][] axes, Work work)
    {
        double[][] projected = new double[points.Length][];
        work.For(points.Length, row => projected[row] = Array.ConvertAll(axes, axis => Vectors.Dot(axis, points[row])));
        return projected;
    }

    // The scores sum to zero, so the points need no centring of their own.
    private static double[] TimesScatter(double[] axis, double[][] points, double[] mean)
    {
        double meanScore = Vectors.Dot(axis, mean);
        double[] product = new double[axis.Length];
        foreach (double[] point in points)
            Vectors.AddScaled(product, Vectors.Dot(axis, point) - meanScore, point);
        return product;
    }

    private static void Orthonormalize(double[][] axes)
    {
        for (int axis = 0; axis < axes.Length; axis++)
        {
            Vectors.Normalize(axes[axis]);
            for (int earlier = 0; earlier < axis; earlier++)
                Vectors.AddScaled(axes[axis], -Vectors.Dot(axes[axis], axes[earlier]), axes[earlier]);
            if (Vectors.Normalize(axes[axis]) < Dependent)
                Array.Clear(axes[axis]);
        }
    }
}
