namespace VarClust.Maps;

/// <summary>Torgerson's scaling of a dissimilarity matrix. Its vectors are the items' coordinates.</summary>
internal static class ClassicalScaling
{
    // Squares of dissimilarities up to this, and down to its inverse, stay within a double's range.
    private const double LargestSquared = 1e140;

    // Negative eigenvalues of this share of the positive ones distort the map visibly.
    private const double NotableNegativeShare = 0.1;

    public static MapSpectrum Fit(ProximityMatrix matrix, int axisCount, Work work)
    {
        Dissimilarities distances = matrix.ToDissimilarities(work);
        int size = matrix.Size;
        Matrix<double> products = Square.Allocate(size, "Classical scaling");
        double unit = 0;
        for (int row = 0; row < size; row++)
        {
            distances.Row(row, products[row]);
            products[row, row] = 0;
            unit = Math.Max(unit, System.Numerics.Tensors.TensorPrimitives.Max<double>(products[row]));
        }

        if (unit == 0)
            return new([], [], 0);
        if (unit is > LargestSquared or < 1 / LargestSquared)
            throw ClusterException.BadData(
                "ExtremeScale",
                $"The values of {matrix.Name} are too large or small to square. Give them in other units.",
                matrix.Name
            );

        double total = matrix.Weights?.Sum() ?? size;
        double[] masses = [.. Enumerable.Range(0, size).Select(item => (matrix.Weights?[item] ?? 1) / total)];
        CentreTwice(products, unit, masses);

        Eigenpair[] pairs = LeadingEigenpairs.Of(products, axisCount, work);
        for (int axis = 0; axis < pairs.Length; axis++)
        {
            (double value, double[] vector) = pairs[axis];
            for (int item = 0; item < size; item++)
                vector[item] *= unit * Math.Sqrt(value / masses[item]);
            pairs[axis] = new(value * unit * unit, vector);
        }

        return MapSpectrum.Oriented(pairs, PositiveInertia(products, work) * unit * unit);
    }

    // Turns D into −D²/2, centred by rows and columns, with each side scaled by the roots of the masses.
    [MethodImpl(Compile.Hot)]
    private static void CentreTwice(Matrix<double> cells, double unit, double[] masses)
    {
        double[] means = new double[masses.Length];
        for (int row = 0; row < means.Length; row++)
        {
            foreach (ref double cell in cells[row])
                cell = -(cell / unit) * (cell / unit) / 2;
            means[row] = Vectors.Dot(masses, cells[row]);
        }

        double grandMean = Vectors.Dot(masses, means);
        double[] roots = Array.ConvertAll(masses, Math.Sqrt);
        for (int row = 0; row < means.Length; row++)
        {
            Span<double> line = cells[row];
            for (int column = 0; column < line.Length; column++)
                line[column] = (line[column] - (means[row] + means[column]) + grandMean) * (roots[row] * roots[column]);
        }
    }

    private static double PositiveInertia(Matrix<double> products, Work work)
    {
        double[] values = AllEigenvalues.Of(products, work);
        double positive = values.Where(value => value > 0).Sum();
        double negativeShare = -values.Where(value => value < 0).Sum() / positive;
        if (negativeShare > NotableNegativeShare)
            work.Warn(
                "No map can show these dissimilarities exactly: the negative eigenvalues come to "
                    + $"{100 * negativeShare:F0}% of the positive ones, of which the axes' shares are taken."
            );
        return positive;
    }
}
