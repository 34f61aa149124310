namespace VarClust.Numerics;

/// <summary>
/// Every eigenvalue of a symmetric matrix, by Householder's reduction and the implicit QL iteration. MathNet also finds
/// the vectors, takes 13 times as long on 1,000 rows, and cannot be stopped.
/// </summary>
internal static class AllEigenvalues
{
    private const double Precision = 2.3e-16;
    private const int MostSweeps = 60;

    /// <summary>In no order. The matrix, whose entries should be of moderate size, is overwritten.</summary>
    public static double[] Of(Matrix<double> matrix, Work work)
    {
        int size = matrix.Rows;
        double[] diagonal = new double[size];
        double[] beside = new double[size];
        Reduce(matrix, diagonal, beside, work);

        double negligible = Precision * (diagonal.Max(Math.Abs) + beside.Max(Math.Abs));
        for (int first = 0; first < size; first++)
        {
            for (int sweep = 0; sweep < MostSweeps && Math.Abs(beside[first]) > negligible; sweep++)
            {
                int last = Array.FindIndex(beside, first, entry => Math.Abs(entry) <= negligible);
                Sweep(diagonal, beside, first, last);
            }
        }

        return diagonal;
    }

    // Works up the lower triangle; beside[i] joins rows i and i + 1. A reflection's update of a row waits for the
    // next reflection's product with it, so that the matrix passes through the cache once for both.
    [MethodImpl(Compile.Hot)]
    private static void Reduce(Matrix<double> matrix, double[] diagonal, double[] beside, Work work)
    {
        int size = matrix.Rows;
        double[] lastNormal = new double[size];
        double[] lastImage = new double[size];
        double[] normal = new double[size];
        double[] image = new double[size];
        work.Begin("Measuring the total inertia", size);
        for (int row = size - 1; row >= 0; row--)
        {
            Span<double> cells = matrix[row][..(row + 1)];
            Reflect(cells, lastNormal, lastImage);
            diagonal[row] = cells[row];
            if (row == 0)
                break;

            Span<double> unit = normal.AsSpan(0, row);
            cells[..row].CopyTo(unit);
            beside[row - 1] = -Math.CopySign(Math.Sqrt(Vectors.Dot(unit, unit)), unit[^1]);
            unit[^1] -= beside[row - 1];
            Vectors.Normalize(unit);

            Array.Clear(image);
            for (int above = 0; above < row; above++)
            {
                cells = matrix[above][..(above + 1)];
                Reflect(cells, lastNormal, lastImage);
                image[above] += Vectors.Dot(cells, normal);
                Vectors.AddScaled(image.AsSpan(0, above), normal[above], cells);
            }

            Vectors.AddScaled(image.AsSpan(0, row), -Vectors.Dot(unit, image), unit);
            (lastNormal, normal) = (normal, lastNormal);
            (lastImage, image) = (image, lastImage);
            work.Advance();
        }
    }

    // One row of A − 2(uqᵀ + quᵀ), up to the diagonal.
    [MethodImpl(Compile.Inline)]
    private static void Reflect(Span<double> cells, double[] normal, double[] image)
    {
        Vectors.AddScaled(cells, -2 * normal[cells.Length - 1], image);
        Vectors.AddScaled(cells, -2 * image[cells.Length - 1], normal);
    }

    // One QL step with Wilkinson's shift on the rows first to last.
    [MethodImpl(Compile.Hot)]
    private static void Sweep(double[] diagonal, double[] beside, int first, int last)
    {
        double ratio = (diagonal[first + 1] - diagonal[first]) / (2 * beside[first]);
        double shift = diagonal[first] - (beside[first] / (ratio + Math.CopySign(double.Hypot(ratio, 1), ratio)));
        double pivot = diagonal[last] - shift;
        double sine = 1;
        double cosine = 1;
        double moved = 0;
        for (int i = last - 1; i >= first; i--)
        {
            double bulge = sine * beside[i];
            double coupling = cosine * beside[i];
            double radius = double.Hypot(bulge, pivot);
            beside[i + 1] = radius;
            if (radius == 0)
            {
                diagonal[i + 1] -= moved;
                beside[last] = 0;
                return;
            }

            sine = bulge / radius;
            cosine = pivot / radius;
            double below = diagonal[i + 1] - moved;
            double turn = ((diagonal[i] - below) * sine) + (2 * cosine * coupling);
            moved = sine * turn;
            diagonal[i + 1] = below + moved;
            pivot = (cosine * turn) - coupling;
        }

        diagonal[first] -= moved;
        beside[first] = pivot;
        beside[last] = 0;
    }
}
