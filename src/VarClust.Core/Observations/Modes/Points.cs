namespace VarClust.Observations.Modes;

/// <summary>Small sets of points, each an array of its coordinates.</summary>
internal static class Points
{
    public static double[] Mean(double[][] points)
    {
        double[] mean = new double[points[0].Length];
        foreach (double[] point in points)
            Vectors.AddScaled(mean, 1, point);
        Vectors.Scale(mean, 1.0 / points.Length);
        return mean;
    }

    [MethodImpl(Compile.Hot)]
    public static double SquaredDistance(double[] first, double[] second)
    {
        double sum = 0;
        for (int dimension = 0; dimension < first.Length; dimension++)
        {
            double offset = first[dimension] - second[dimension];
            sum += offset * offset;
        }

        return sum;
    }

    /// <summary>Points from a row for each dimension, or the other way.</summary>
    [MethodImpl(Compile.Hot)]
    public static double[][] Transpose(double[][] rows)
    {
        double[][] turned = new double[rows[0].Length][];
        for (int column = 0; column < turned.Length; column++)
        {
            turned[column] = new double[rows.Length];
            for (int row = 0; row < rows.Length; row++)
                turned[column][row] = rows[row][column];
        }

        return turned;
    }
}
