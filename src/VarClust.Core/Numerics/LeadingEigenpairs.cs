namespace VarClust.Numerics;

/// <summary>
/// The largest positive eigenvalues of a symmetric matrix, one after another. Each search starts afresh in the space
/// that the earlier vectors leave, so a repeated eigenvalue is found as often as it occurs.
/// </summary>
internal static class LeadingEigenpairs
{
    public const double Exact = 1e-12;

    /// <summary>Enough for axes that are only to be clustered on.</summary>
    public const double Rough = 1e-4;

    // An eigenvalue below this share of the first is rounding.
    private const double NegligibleShare = 1e-11;

    /// <summary>At most so many pairs, largest first. The vectors are not padded.</summary>
    public static Eigenpair[] Of(Matrix<double> matrix, int count, Work work, double tolerance = Exact)
    {
        int size = matrix.Rows;
        double scale = 0;
        for (int row = 0; row < size; row++)
        {
            scale = Math.Max(scale, matrix[row, row]);
            matrix.Padded(row)[size..].Clear();
        }

        if (scale == 0)
            return [];

        return Of(new DenseOperator(matrix, size), scale, count, tolerance, work);
    }

    /// <summary>The same for an operator whose entries are at most <paramref name="scale"/>.</summary>
    public static Eigenpair[] Of(ISymmetricOperator matrix, double scale, int count, double tolerance, Work work)
    {
        int size = matrix.Size;
        count = Math.Min(count, size);
        work.Begin("Finding the axes", count);
        var remainder = new Remainder(matrix, scale, work);
        var random = new SeededRandom(1);
        List<Eigenpair> found = remainder.Found;
        while (found.Count < count)
        {
            double[] start = new double[size];
            for (int i = 0; i < size; i++)
                start[i] = random.NextDouble() - 0.5;
            Vectors.Normalize(start);

            Eigenpair pair = Lanczos.Leading(remainder, start, tolerance);
            if (found.Count > 0 && !(pair.Value > NegligibleShare * found[0].Value))
                break;

            remainder.RemoveFound(pair.Vector);
            Vectors.Normalize(pair.Vector);
            found.Add(pair);
            work.Advance();
        }

        return
        [
            .. found
                .Select(pair => new Eigenpair(pair.Value * scale, pair.Vector[..size]))
                .OrderByDescending(pair => pair.Value),
        ];
    }

    /// <summary>The matrix over its scale, with the directions already found sent to zero.</summary>
    private sealed class Remainder(ISymmetricOperator matrix, double scale, Work work) : ISymmetricOperator
    {
        private readonly double[] _input = new double[Lanczos.Padded(matrix.Size)];
        private readonly double[] _product = new double[Lanczos.Padded(matrix.Size)];

        public List<Eigenpair> Found { get; } = [];

        public int Size => matrix.Size;

        [MethodImpl(Compile.Hot)]
        public void Apply(ReadOnlySpan<double> x, Span<double> result)
        {
            work.Check();
            x[..Size].CopyTo(_input);
            RemoveFound(_input);
            Array.Clear(_product);
            matrix.Apply(_input, _product);
            RemoveFound(_product);
            Vectors.AddScaled(result[..Size], 1 / scale, _product);
        }

        public void RemoveFound(Span<double> vector)
        {
            foreach (Eigenpair pair in Found)
                Vectors.AddScaled(vector, -Vectors.Dot(vector, pair.Vector), pair.Vector);
        }
    }
}
