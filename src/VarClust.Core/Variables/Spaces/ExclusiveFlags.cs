namespace VarClust.Variables.Spaces;

/// <summary>
/// Runs of one-hot columns. Within a run the correlation matrix is D − vvᵀ with D diagonal, so a product takes linear
/// time and no eigenvalue exceeds the largest entry of D.
/// </summary>
internal sealed class ExclusiveFlags
{
    // Shorter runs are solved as fast without this.
    private const int ShortestRun = 16;

    // How far rounding may carry a correlation from −vᵢvⱼ, as a share of it.
    private const double Rounding = 1e-11;

    private readonly double[] _v;
    private readonly double[] _diagonal;

    // By column: the bounds of its run, which are equal if it has none.
    private readonly (int Start, int End)[] _runs;

    public ExclusiveFlags(Matrix<double> correlations)
    {
        _v = new double[correlations.Rows];
        _diagonal = new double[correlations.Rows];
        _runs = new (int, int)[correlations.Rows];
        int start = 0;
        while (start + ShortestRun <= correlations.Rows)
        {
            int end = EndOfRun(correlations, start);
            if (end - start < ShortestRun)
            {
                start++;
                continue;
            }

            for (int column = start; column < end; column++)
            {
                _runs[column] = (start, end);
                _diagonal[column] = correlations[column, column] + (_v[column] * _v[column]);
            }

            start = end;
        }
    }

    /// <summary>At least the top eigenvalue of both sets together; infinite unless they lie in one run.</summary>
    [MethodImpl(Compile.Hot)]
    public double Ceiling(int[] first, int[] second) =>
        Math.Max(LargestDiagonal(first, first[0]), LargestDiagonal(second, first[0]));

    /// <summary>The correlation matrix of these columns, or null unless they lie in one run.</summary>
    [MethodImpl(Compile.Hot)]
    public ISymmetricOperator? OperatorOf(int[] columns)
    {
        if (columns.Length < ShortestRun || double.IsInfinity(LargestDiagonal(columns, columns[0])))
            return null;
        return new DiagonalLessRankOne(Rows.Take(_diagonal, columns), Rows.Take(_v, columns));
    }

    [MethodImpl(Compile.Hot)]
    private double LargestDiagonal(int[] columns, int columnOfRun)
    {
        (int start, int end) = _runs[columnOfRun];
        double largest = 0;
        foreach (int column in columns)
        {
            if (column < start || column >= end)
                return double.PositiveInfinity;
            largest = double.MaxNative(largest, _diagonal[column]);
        }

        return largest;
    }

    // Three columns settle v for the first, and its correlations then give v for the others.
    private int EndOfRun(Matrix<double> correlations, int start)
    {
        ReadOnlySpan<double> first = correlations[start];
        double square = -first[start + 1] * first[start + 2] / correlations[start + 1, start + 2];
        if (!(square > 0 && double.IsFinite(square)))
            return start;

        _v[start] = Math.Sqrt(square);
        for (int column = start + 1; column < correlations.Rows; column++)
        {
            _v[column] = -first[column] / _v[start];
            ReadOnlySpan<double> row = correlations[column];
            for (int earlier = start; earlier < column; earlier++)
            {
                if (Math.Abs(row[earlier] + (_v[earlier] * _v[column])) >= Rounding * Math.Abs(row[earlier]))
                    return column;
            }
        }

        return correlations.Rows;
    }

    private sealed class DiagonalLessRankOne(double[] diagonal, double[] v) : ISymmetricOperator
    {
        public int Size => v.Length;

        [MethodImpl(Compile.Hot)]
        public void Apply(ReadOnlySpan<double> x, Span<double> result)
        {
            double along = Vectors.Dot(v, x[..Size]);
            for (int i = 0; i < v.Length; i++)
                result[i] += (diagonal[i] * x[i]) - (along * v[i]);
        }
    }
}
