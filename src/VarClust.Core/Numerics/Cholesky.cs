namespace VarClust.Numerics;

/// <summary>
/// In-place Cholesky factors of small and large blocks, without the copies and exceptions of a library call.
/// </summary>
internal static class Cholesky
{
    /// <summary>
    /// Overwrites the lower triangle of a size × size block, whose rows are <paramref name="stride"/> apart, with L.
    /// Returns the first row whose pivot is not above <paramref name="leastPivot"/>, or -1 on success.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public static int Factor(Span<double> block, int size, int stride, double leastPivot, Work? work = null)
    {
        for (int i = 0; i < size; i++)
        {
            work?.Check();
            Span<double> row = block.Slice(i * stride, i + 1);
            for (int j = 0; j < i; j++)
                row[j] = (row[j] - Vectors.Dot(row[..j], block[(j * stride)..])) / block[(j * stride) + j];

            double pivot = row[i] - Vectors.Dot(row[..i], row);
            if (!(pivot > leastPivot))
                return i;
            row[i] = Math.Sqrt(pivot);
        }

        return -1;
    }

    /// <summary>
    /// The factor of a whole matrix with <paramref name="ridge"/> added to its diagonal, by rows; see
    /// <see cref="Factor"/>.
    /// </summary>
    public static double[] Of(Matrix<double> matrix, double ridge, double leastPivot, Work work, out int failedRow)
    {
        int size = matrix.Rows;
        bool fitsOneArray = (long)size * size <= Array.MaxLength;
        MemoryBudget.Require(
            fitsOneArray ? (double)sizeof(double) * size * size : double.MaxValue,
            $"Factoring {size:N0} columns",
            "Use fewer columns."
        );

        double[] factor = new double[size * size];
        for (int row = 0; row < size; row++)
        {
            matrix[row][..(row + 1)].CopyTo(factor.AsSpan(row * size));
            factor[(row * size) + row] += ridge;
        }

        failedRow = Factor(factor, size, size, leastPivot, work);
        return factor;
    }

    /// <summary>Overwrites b with L⁻¹b, for a factor whose rows are as long as b.</summary>
    [MethodImpl(Compile.Hot)]
    public static void SolveLower(ReadOnlySpan<double> factor, Span<double> b)
    {
        for (int i = 0; i < b.Length; i++)
            b[i] = (b[i] - Vectors.Dot(b[..i], factor[(i * b.Length)..])) / factor[(i * b.Length) + i];
    }

    /// <summary>Overwrites b with L⁻ᵀb.</summary>
    [MethodImpl(Compile.Hot)]
    public static void SolveUpper(ReadOnlySpan<double> factor, Span<double> b)
    {
        for (int i = b.Length - 1; i >= 0; i--)
        {
            b[i] /= factor[(i * b.Length) + i];
            Vectors.AddScaled(b[..i], -b[i], factor[(i * b.Length)..]);
        }
    }

    /// <summary>The inverse of the matrix whose factor <see cref="Of"/> gave.</summary>
    [MethodImpl(Compile.Hot)]
    public static Matrix<double> Invert(double[] factor, int size, Work work)
    {
        // Row i is column i of the factor's inverse.
        var solved = new Matrix<double>(size, size);
        var inverse = new Matrix<double>(size, size);
        for (int i = 0; i < size; i++)
        {
            work.Check();
            Span<double> column = solved[i];
            for (int k = i; k < size; k++)
            {
                double known = Vectors.Dot(column[i..k], factor.AsSpan((k * size) + i));
                column[k] = ((k == i ? 1 : 0) - known) / factor[(k * size) + k];
            }

            for (int j = 0; j <= i; j++)
                inverse[i, j] = Vectors.Dot(column[i..], solved[j][i..]);
        }

        inverse.MirrorLower(work);
        return inverse;
    }
}
