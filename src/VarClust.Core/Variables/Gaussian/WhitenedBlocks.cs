using System.Buffers;

namespace VarClust.Variables.Gaussian;

/// <summary>
/// A matrix with unit diagonal in which every cluster has been whitened: the block between two clusters is W = L_A⁻¹ C
/// L_B⁻ᵀ. A pair then costs ln|I − WWᵀ| on its smaller side, and a merge changes only the smaller cluster's rows.
/// </summary>
internal sealed class WhitenedBlocks
{
    private const int ColumnsPerPiece = 256;
    private const int ProductsWorthThreads = 100_000;

    private readonly Matrix<double> _blocks;
    private readonly GaussianAdvice _advice;

    [MethodImpl(Compile.Hot)]
    public WhitenedBlocks(Matrix<double> correlations, double shrinkage, GaussianAdvice advice)
    {
        _advice = advice;
        _blocks = Square.Allocate(
            correlations.Rows,
            "The whitened correlations",
            "Choose fewer columns with -Property."
        );
        for (int row = 0; row < _blocks.Rows; row++)
            Vectors.AddScaled(_blocks[row], shrinkage, correlations[row]);
    }

    /// <summary>ln|I − WWᵀ|.</summary>
    [MethodImpl(Compile.Hot)]
    public double LinkLog(int[] first, int[] second, Work work)
    {
        (int[] small, int[] large) = first.Length <= second.Length ? (first, second) : (second, first);
        if (small.Length == 1)
        {
            ReadOnlySpan<double> row = _blocks[small[0]];
            double unexplained = 1;
            foreach (int column in large)
                unexplained -= row[column] * row[column];
            return unexplained > 0 ? Math.Log(unexplained) : throw NotPositive();
        }

        double[] buffer = Factor(small, large, work, out double logDeterminant);
        ArrayPool<double>.Shared.Return(buffer);
        return logDeterminant;
    }

    /// <summary>Whitens the union, and returns ln|I − WWᵀ|.</summary>
    public double Join(int[] first, int[] second, Work work)
    {
        (int[] small, int[] large) = first.Length < second.Length ? (first, second) : (second, first);
        double[] buffer = Factor(small, large, work, out double logDeterminant);
        int pieces = (_blocks.Columns + ColumnsPerPiece - 1) / ColumnsPerPiece;
        bool threaded = (long)small.Length * large.Length * _blocks.Columns > ProductsWorthThreads;
        if (small.Length + large.Length < _blocks.Columns)
        {
            work.For(pieces, piece => Whiten(small, large, buffer, piece * ColumnsPerPiece), threaded);
            Mirror(small);
        }

        ArrayPool<double>.Shared.Return(buffer);
        return logDeterminant;
    }

    private ClusterException NotPositive() =>
        ClusterException.BadData(
            "NotPositiveDefinite",
            "The correlations contradict each other: no data could have given this matrix. " + _advice.ForContradiction
        );

    // A rented buffer that holds the Cholesky factor of I − WWᵀ, and after it W.
    [MethodImpl(Compile.Hot)]
    private double[] Factor(int[] small, int[] large, Work work, out double logDeterminant)
    {
        int size = small.Length;
        int length = large.Length;
        double[] buffer = ArrayPool<double>.Shared.Rent(size * (size + length));
        Span<double> factor = buffer.AsSpan(0, size * size);
        Span<double> cross = buffer.AsSpan(size * size, size * length);
        for (int i = 0; i < size; i++)
        {
            work.Check();
            ReadOnlySpan<double> source = _blocks[small[i]];
            Span<double> row = cross.Slice(i * length, length);
            for (int j = 0; j < row.Length; j++)
                row[j] = source[large[j]];
            for (int j = 0; j <= i; j++)
                factor[(i * size) + j] = (i == j ? 1 : 0) - Vectors.Dot(row, cross[(j * length)..]);
        }

        if (Cholesky.Factor(factor, size, size, 0, work) >= 0)
            throw NotPositive();

        logDeterminant = 0;
        for (int i = 0; i < size; i++)
            logDeterminant += 2 * Math.Log(factor[(i * size) + i]);
        return buffer;
    }

    // The small cluster's rows lose what the large one explains, and are then solved with the factor.
    [MethodImpl(Compile.Hot)]
    private void Whiten(int[] small, int[] large, double[] buffer, int firstColumn)
    {
        int size = small.Length;
        int width = Math.Min(ColumnsPerPiece, _blocks.Columns - firstColumn);
        for (int j = 0; j < large.Length; j++)
        {
            ReadOnlySpan<double> source = _blocks[large[j]].Slice(firstColumn, width);
            for (int i = 0; i < size; i++)
            {
                double cross = buffer[(size * size) + (i * large.Length) + j];
                Vectors.AddScaled(_blocks[small[i]].Slice(firstColumn, width), -cross, source);
            }
        }

        for (int i = 0; i < size; i++)
        {
            Span<double> row = _blocks[small[i]].Slice(firstColumn, width);
            for (int j = 0; j < i; j++)
                Vectors.AddScaled(row, -buffer[(i * size) + j], _blocks[small[j]][firstColumn..]);
            Vectors.Scale(row, 1 / buffer[(i * size) + i]);
        }
    }

    // Entries inside a cluster are never read again, so it does not matter what they become.
    [MethodImpl(Compile.Hot)]
    private void Mirror(int[] changed)
    {
        for (int other = 0; other < _blocks.Rows; other++)
        {
            Span<double> row = _blocks[other];
            foreach (int variable in changed)
                row[variable] = _blocks[variable, other];
        }
    }
}
