namespace VarClust.Numerics;

/// <summary>An eigenvalue and its unit vector, padded with zeros to a multiple of eight.</summary>
internal readonly record struct Eigenpair(double Value, double[] Vector);

/// <summary>The leading eigenpair of a symmetric operator, by Lanczos' iteration.</summary>
internal sealed class Lanczos
{
    private const int MostSteps = 48;
    private const int MostRestarts = 400;
    private const int MostCachedSolvers = 40;

    // A row of a Matrix<double> is padded to a cache line, and the vectors here must be as long.
    private const int Padding = Matrix<double>.CacheLine / sizeof(double);

    // The basis: the vector to stay orthogonal to, if any, then the Lanczos vectors q₁ to qₘ₊₁.
    private const int ExcludedRow = 0;
    private const int FirstKrylovRow = 1;
    private const int BasisRowCount = MostSteps + 2;

    // A warm start may be orthogonal to the answer, as in a balanced design.
    // Noise well above the tolerance keeps it in reach.
    private const double LeastNoise = 1e-3;
    private const double NoiseOverTolerance = 1e3;

    // A check of the residual costs as much as a small step, so the next waits until it could have shrunk enough.
    private const int FirstCheckedStep = 3;
    private const int MostBitsGainedPerStep = 3;

    // So small a β means that the Krylov space is nearly invariant, which is checked at once.
    private const double NearBreakdown = 1e-3;

    // The basis loses its orthogonality only as the residual falls below this.
    private const double RoughTolerance = 1e-6;

    private static readonly int[] BasisRows = Vectors.Sequence(BasisRowCount);

    [ThreadStatic]
    private static Dictionary<int, Lanczos>? t_byLength;

    private readonly Matrix<double> _basis;
    private readonly double[][] _noise = new double[2][];
    private readonly Tridiagonal _projection = new(MostSteps);

    private Lanczos(int paddedSize)
    {
        _basis = Matrix<double>.Pinned(BasisRowCount, paddedSize);

        // The second eigenvector needs noise of its own: the first took all that its noise had in a repeated
        // eigenvalue's space.
        var random = new SeededRandom(0);
        for (int which = 0; which < _noise.Length; which++)
        {
            _noise[which] = new double[paddedSize];
            for (int i = 0; i < paddedSize; i++)
                _noise[which][i] = random.NextDouble() - 0.5;
            Vectors.Normalize(_noise[which]);
        }
    }

    public static int Padded(int size) => (size + Padding - 1) & ~(Padding - 1);

    /// <param name="matrix">The operator.</param>
    /// <param name="start">A guess of about unit length, or empty.</param>
    /// <param name="tolerance">
    /// The residual to reach, relative to the eigenvalue. The eigenvalue's error is about its square.
    /// </param>
    /// <param name="excluded">The leading eigenvector, to get the second pair instead; or empty.</param>
    [MethodImpl(Compile.Hot)]
    public static Eigenpair Leading(
        ISymmetricOperator matrix,
        ReadOnlySpan<double> start,
        double tolerance,
        ReadOnlySpan<double> excluded = default
    )
    {
        int padded = Padded(matrix.Size);
        t_byLength ??= [];
        Dictionary<int, Lanczos> solvers = t_byLength;
        if (!solvers.TryGetValue(padded, out Lanczos? solver))
        {
            if (solvers.Count >= MostCachedSolvers)
                solvers.Clear();
            solver = new Lanczos(padded);
            solvers[padded] = solver;
        }

        return solver.Solve(matrix, start, tolerance, excluded);
    }

    [MethodImpl(Compile.Hot)]
    private Eigenpair Solve(
        ISymmetricOperator matrix,
        ReadOnlySpan<double> start,
        double tolerance,
        ReadOnlySpan<double> excluded
    )
    {
        int size = matrix.Size;
        int firstRow = excluded.IsEmpty ? FirstKrylovRow : ExcludedRow;
        int dimensions = excluded.IsEmpty ? size : size - 1;
        double[] vector = new double[_basis.Stride];
        if (dimensions == 0)
            return new(0, vector);

        start.CopyTo(vector);
        excluded.CopyTo(_basis[ExcludedRow]);
        double noiseLength = start.IsEmpty ? 1 : Math.Max(LeastNoise, NoiseOverTolerance * tolerance);
        Vectors.AddScaled(vector.AsSpan(0, size), noiseLength, _noise[firstRow]);

        for (int restart = 0; restart <= MostRestarts; restart++)
        {
            Span<double> first = _basis[FirstKrylovRow];
            vector.CopyTo(first);
            if (firstRow == ExcludedRow)
                Orthogonalize(first, ExcludedRow, FirstKrylovRow);
            Vectors.Normalize(first);

            bool converged = Iterate(matrix, firstRow, dimensions, tolerance);
            WriteRitzVector(vector);
            if (converged)
                break;
        }

        return new(_projection.TopValue, vector);
    }

    // The Lanczos vectors, weighted by the top eigenvector of the tridiagonal projection.
    [MethodImpl(Compile.Inline)]
    private void WriteRitzVector(double[] vector)
    {
        ReadOnlySpan<double> weights = _projection.TopVector();
        Array.Clear(vector);
        for (int step = 0; step < weights.Length; step++)
            Vectors.AddScaled(vector, weights[step], _basis[FirstKrylovRow + step]);
    }

    [MethodImpl(Compile.Hot)]
    private bool Iterate(ISymmetricOperator matrix, int firstRow, int dimensions, double tolerance)
    {
        _projection.Clear();
        int nextCheck = FirstCheckedStep;
        double beta = 0;
        for (int step = 1; step <= MostSteps; step++)
        {
            // The three-term recurrence: βⱼ₊₁ qⱼ₊₁ = A qⱼ − αⱼ qⱼ − βⱼ qⱼ₋₁.
            Span<double> current = _basis[step];
            Span<double> next = _basis[step + 1];
            next.Clear();
            matrix.Apply(current, next);
            double alpha = Vectors.Dot(current, next);
            Vectors.AddScaled(next, -alpha, current);
            if (step > 1)
                Vectors.AddScaled(next, -beta, _basis[step - 1]);
            _projection.Append(alpha, beta);

            if (firstRow == ExcludedRow || tolerance < RoughTolerance)
                Orthogonalize(next, firstRow, step + 1);
            beta = Vectors.Normalize(next);

            if (step < nextCheck && step < Math.Min(dimensions, MostSteps) && beta > NearBreakdown)
                continue;

            double residual = beta * _projection.Solve();
            double excess = residual / (tolerance * Math.Max(1, _projection.TopValue));
            if (excess <= 1 || step == dimensions)
                return true;
            nextCheck = step + 1 + (Math.ILogB(excess) / MostBitsGainedPerStep);
        }

        return false;
    }

    [MethodImpl(Compile.Inline)]
    private void Orthogonalize(Span<double> vector, int firstRow, int endRow)
    {
        OuterProducts.Apply(_basis, BasisRows.AsSpan(firstRow, endRow - firstRow), -1, vector, vector);
    }
}
