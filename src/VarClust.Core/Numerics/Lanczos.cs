namespace VarClust.Numerics;

internal interface ISymmetricOperator
{
    int Size { get; }

    /// <summary>result += A x. Both vectors are padded with zeros as the rows of a <see cref="Matrix{T}"/> are.</summary>
    void Apply(ReadOnlySpan<double> x, Span<double> result);
}

/// <summary>An eigenvalue and its unit vector, padded with zeros to a multiple of eight.</summary>
internal readonly record struct Eigenpair(double Value, double[] Vector);

/// <summary>The leading eigenpair of a symmetric operator, by Lanczos' iteration.</summary>
internal sealed class Lanczos
{
    private const int MostSteps = 48;
    private const int MostRestarts = 400;

    // The basis loses its orthogonality only as the residual falls below this.
    private const double RoughTolerance = 1e-6;

    private static readonly int[] BasisRows = Vectors.Sequence(MostSteps + 2);

    [ThreadStatic]
    private static Dictionary<int, Lanczos>? t_byLength;

    // Row 0 holds the vector to stay orthogonal to, if any; the Krylov basis follows.
    private readonly Matrix<double> _basis;
    private readonly double[][] _noise = new double[2][];
    private readonly Tridiagonal _projection = new(MostSteps);

    private Lanczos(int paddedSize)
    {
        _basis = Matrix<double>.Pinned(MostSteps + 2, paddedSize);

        // The second eigenvector needs noise of its own: the first took all that its noise had in a repeated eigenvalue's space.
        var random = new SeededRandom(0);
        for (int which = 0; which < _noise.Length; which++)
        {
            _noise[which] = new double[paddedSize];
            for (int i = 0; i < paddedSize; i++)
                _noise[which][i] = random.NextDouble() - 0.5;
            Vectors.Normalize(_noise[which]);
        }
    }

    public static int Padded(int size) => (size + 7) & ~7;

    /// <param name="matrix">The operator.</param>
    /// <param name="start">A guess of about unit length, or empty.</param>
    /// <param name="tolerance">The residual to reach, relative to the eigenvalue. The eigenvalue's error is about its square.</param>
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
        Dictionary<int, Lanczos> solvers = t_byLength ??= [];
        if (!solvers.TryGetValue(padded, out Lanczos? solver))
        {
            if (solvers.Count >= 40)
                solvers.Clear();
            solvers[padded] = solver = new Lanczos(padded);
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
        int size = matrix.Size,
            firstRow = excluded.IsEmpty ? 1 : 0,
            dimensions = size - 1 + firstRow;
        double[] vector = new double[_basis.Stride];
        if (dimensions == 0)
            return new(0, vector);

        start.CopyTo(vector);
        excluded.CopyTo(_basis[0]);

        // A warm start may be orthogonal to the answer, as in a balanced design. Noise well above the tolerance keeps it in reach.
        Vectors.AddScaled(
            vector.AsSpan(0, size),
            start.IsEmpty ? 1 : Math.Max(1e-3, 1e3 * tolerance),
            _noise[firstRow]
        );
        for (int restart = 0; ; restart++)
        {
            vector.CopyTo(_basis[1]);
            if (firstRow == 0)
                Orthogonalize(_basis[1], 0, 1);
            Vectors.Normalize(_basis[1]);
            bool converged = Iterate(matrix, firstRow, dimensions, tolerance);
            ReadOnlySpan<double> weights = _projection.TopVector();
            Array.Clear(vector);
            for (int step = 0; step < weights.Length; step++)
                Vectors.AddScaled(vector, weights[step], _basis[step + 1]);
            if (converged || restart == MostRestarts)
                return new(_projection.TopValue, vector);
        }
    }

    [MethodImpl(Compile.Hot)]
    private bool Iterate(ISymmetricOperator matrix, int firstRow, int dimensions, double tolerance)
    {
        _projection.Clear();
        int nextCheck = 3;
        double beta = 0;
        for (int step = 1; step <= MostSteps; step++)
        {
            Span<double> current = _basis[step],
                next = _basis[step + 1];
            next.Clear();
            matrix.Apply(current, next);
            double alpha = Vectors.Dot(current, next);
            Vectors.AddScaled(next, -alpha, current);
            if (step > 1)
                Vectors.AddScaled(next, -beta, _basis[step - 1]);
            _projection.Append(alpha, beta);
            if (firstRow == 0 || tolerance < RoughTolerance)
                Orthogonalize(next, firstRow, step + 1);
            beta = Vectors.Normalize(next);
            if (step < nextCheck && step < Math.Min(dimensions, MostSteps) && beta > 1e-3)
                continue;

            // A check costs as much as a small step, so the next waits until the residual could have shrunk enough.
            double excess = beta * _projection.Solve() / (tolerance * Math.Max(1, _projection.TopValue));
            if (excess <= 1 || step == dimensions)
                return true;
            nextCheck = step + 1 + (Math.ILogB(excess) / 3);
        }

        return false;
    }

    [MethodImpl(Compile.Inline)]
    private void Orthogonalize(Span<double> vector, int firstRow, int endRow)
    {
        OuterProducts.Apply(_basis, BasisRows.AsSpan(firstRow, endRow - firstRow), -1, vector, vector);
    }
}
