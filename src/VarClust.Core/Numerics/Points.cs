namespace VarClust.Numerics;

/// <summary>
/// Sets of points: each as an array of its coordinates, or all in a matrix with a row for each dimension.
/// </summary>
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
    public static double[] Mean(Matrix<double> points, ReadOnlySpan<int> members)
    {
        double[] mean = new double[points.Rows];
        for (int dimension = 0; dimension < mean.Length; dimension++)
        {
            ReadOnlySpan<double> values = points[dimension];
            foreach (int member in members)
                mean[dimension] += values[member];
            mean[dimension] /= members.Length;
        }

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

    [MethodImpl(Compile.Hot)]
    public static double[] At(Matrix<double> points, int item)
    {
        double[] point = new double[points.Rows];
        for (int dimension = 0; dimension < point.Length; dimension++)
            point[dimension] = points[dimension, item];
        return point;
    }

    [MethodImpl(Compile.Hot)]
    public static Matrix<double> Take(Matrix<double> points, ReadOnlySpan<int> items)
    {
        var taken = new Matrix<double>(points.Rows, items.Length);
        for (int dimension = 0; dimension < points.Rows; dimension++)
        {
            ReadOnlySpan<double> values = points[dimension];
            Span<double> chosen = taken[dimension];
            for (int i = 0; i < items.Length; i++)
                chosen[i] = values[items[i]];
        }

        return taken;
    }

    public static Matrix<double> FromDimensions(IReadOnlyList<double[]> dimensions)
    {
        var points = new Matrix<double>(dimensions.Count, dimensions[0].Length);
        for (int dimension = 0; dimension < points.Rows; dimension++)
            dimensions[dimension].CopyTo(points[dimension]);
        return points;
    }

    /// <summary>From an array for each point.</summary>
    public static Matrix<double> From(double[][] all)
    {
        var points = new Matrix<double>(all[0].Length, all.Length);
        for (int item = 0; item < all.Length; item++)
        {
            for (int dimension = 0; dimension < points.Rows; dimension++)
                points[dimension, item] = all[item][dimension];
        }

        return points;
    }

    /// <summary>Each point's inner product with a direction.</summary>
    public static double[] Along(Matrix<double> points, ReadOnlySpan<double> direction)
    {
        double[] places = new double[points.Columns];
        for (int dimension = 0; dimension < points.Rows; dimension++)
            Vectors.AddScaled(places, direction[dimension], points[dimension]);
        return places;
    }
}
