namespace VarClust.Monitoring.Models;

/// <summary>
/// A normal distribution whose covariance is WWᵀ + σ²I (Tipping and Bishop 1999). With one factor less than it has
/// dimensions that is any covariance, and with fewer it suits any width. A gap is integrated out.
/// </summary>
/// <param name="Mean">The centre.</param>
/// <param name="Factors">The columns of W, which are orthogonal.</param>
/// <param name="Noise">σ².</param>
internal sealed record FactorModel(double[] Mean, double[][] Factors, double Noise)
{
    public const int MostFactors = 20;

    private const int RowsPerFactor = 10;

    // Gaps start at the mean, and are then filled from the model so many times.
    private const int Refills = 2;

    // The diagonal of WᵀW + σ²I.
    private readonly double[] _variances = Array.ConvertAll(Factors, factor => Vectors.Dot(factor, factor) + Noise);

    // With no gap, the share of each dimension that the factors take up.
    private double[] Leverages =>
        field ??= Array.ConvertAll(Vectors.Sequence(Mean.Length), dimension =>
            Factors.Select((factor, k) => factor[dimension] * factor[dimension] / _variances[k]).Sum()
        );

    /// <param name="columns">An array for each dimension, with NaN for a gap.</param>
    /// <param name="ridge">What is added to the variance in every direction.</param>
    /// <param name="work">Gives the threads.</param>
    public static FactorModel Fit(double[][] columns, double ridge, Work work)
    {
        if (columns.Length == 0)
            return new([], [], ridge);

        static double[] AtMean(double[] column)
        {
            double[] present = Array.FindAll(column, double.IsFinite);
            double mean = present.Length == 0 ? 0 : Descriptive.Mean(present);
            return Array.ConvertAll(column, value => double.IsNaN(value) ? mean : value);
        }

        Matrix<double> filled = Points.FromDimensions(Array.ConvertAll(columns, AtMean));
        FactorModel model = OfComplete(filled, ridge, work);
        int[] gapped = Rows.Where(filled.Columns, row => Array.Exists(columns, column => double.IsNaN(column[row])));
        for (int pass = 0; pass < Refills && gapped.Length > 0; pass++)
        {
            model.Fill(columns, gapped, filled);
            model = OfComplete(filled, ridge, work);
        }

        return model;
    }

    /// <summary>The squared Mahalanobis distance of a point, on the dimensions that it has.</summary>
    /// <param name="point">NaN is a gap.</param>
    /// <param name="residuals">Takes each coordinate less what the others predict of it; may be empty.</param>
    /// <param name="deviations">Takes the standard deviation of each of those.</param>
    /// <param name="scratch">As long as the point.</param>
    [MethodImpl(Compile.Hot)]
    public double Judge(
        ReadOnlySpan<double> point,
        Span<double> residuals,
        Span<double> deviations,
        Span<double> scratch
    )
    {
        int rank = Factors.Length;
        Span<double> scores = stackalloc double[rank];
        Span<double> offsets = scratch[..Mean.Length];
        bool hasGaps = Centre(point, offsets);
        Span<double> root = stackalloc double[hasGaps ? rank * rank : 0];
        double distance = (Vectors.Dot(offsets, offsets) - Solve(point, offsets, root, scores)) / Noise;
        if (residuals.IsEmpty)
            return Math.Max(0, distance);

        for (int k = 0; k < rank; k++)
            Vectors.AddScaled(offsets, -scores[k], Factors[k]);
        double[] leverages = Leverages;
        for (int dimension = 0; dimension < offsets.Length; dimension++)
        {
            double own = 1 - (hasGaps ? LeverageOf(dimension, root, scores) : leverages[dimension]);
            residuals[dimension] = double.IsNaN(point[dimension]) ? double.NaN : offsets[dimension] / own;
            deviations[dimension] = Math.Sqrt(Noise / own);
        }

        return Math.Max(0, distance);
    }

    private static FactorModel OfComplete(Matrix<double> points, double ridge, Work work)
    {
        int[] dimensions = Vectors.Sequence(points.Rows);
        double[] mean = Array.ConvertAll(dimensions, dimension => Descriptive.Mean(points[dimension]));
        double total = dimensions.Sum(dimension => Descriptive.Variance(points[dimension]));
        int rank = Math.Min(points.Rows - 1, Math.Clamp(points.Columns / RowsPerFactor, 1, MostFactors));

        // A spread far below the ridge is lost in it.
        if (rank == 0 || total < ridge * ridge)
            return new(mean, [], (total / points.Rows) + ridge);

        (double[][] axes, Matrix<double> scores) = PrincipalComponents.Of(points, rank, work.Nested(work.Threads));
        double[] variances = [.. axes.Select((_, k) => Descriptive.Variance(scores[k]))];
        double rest = Math.Max(0, total - variances.Sum()) / (points.Rows - axes.Length);
        for (int k = 0; k < axes.Length; k++)
            Vectors.Scale(axes[k], Math.Sqrt(Math.Max(0, variances[k] - rest)));
        return new(mean, axes, rest + ridge);
    }

    [MethodImpl(Compile.Hot)]
    private void Fill(double[][] columns, int[] gapped, Matrix<double> filled)
    {
        double[] point = new double[Mean.Length];
        double[] offsets = new double[Mean.Length];
        double[] scores = new double[Factors.Length];
        double[] root = new double[Factors.Length * Factors.Length];
        foreach (int row in gapped)
        {
            for (int dimension = 0; dimension < point.Length; dimension++)
                point[dimension] = columns[dimension][row];
            Centre(point, offsets);
            Solve(point, offsets, root, scores);
            for (int dimension = 0; dimension < point.Length; dimension++)
            {
                if (!double.IsNaN(point[dimension]))
                    continue;
                filled[dimension, row] = Mean[dimension];
                for (int k = 0; k < scores.Length; k++)
                    filled[dimension, row] += scores[k] * Factors[k][dimension];
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private bool Centre(ReadOnlySpan<double> point, Span<double> offsets)
    {
        bool hasGaps = false;
        for (int dimension = 0; dimension < offsets.Length; dimension++)
        {
            bool isGap = double.IsNaN(point[dimension]);
            offsets[dimension] = isGap ? 0 : point[dimension] - Mean[dimension];
            hasGaps |= isGap;
        }

        return hasGaps;
    }

    /// <summary>
    /// Finds the factor scores M⁻¹Wᵀz, where M = WᵀW + σ²I over the present dimensions, and returns zᵀWM⁻¹Wᵀz. For a
    /// point with gaps, <paramref name="root"/> takes M's Cholesky factor; otherwise it is empty, as M is diagonal.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private double Solve(
        ReadOnlySpan<double> point,
        ReadOnlySpan<double> offsets,
        Span<double> root,
        Span<double> scores
    )
    {
        int rank = Factors.Length;
        double explained = 0;
        for (int k = 0; k < rank; k++)
        {
            double product = Vectors.Dot(offsets, Factors[k]);
            scores[k] = root.IsEmpty ? product / _variances[k] : product;
            explained += product * scores[k];
        }

        if (root.IsEmpty)
            return explained;

        FactorWithoutGaps(point, root);
        Cholesky.SolveLower(root, scores);
        explained = Vectors.Dot(scores, scores);
        Cholesky.SolveUpper(root, scores);
        return explained;
    }

    [MethodImpl(Compile.Hot)]
    private void FactorWithoutGaps(ReadOnlySpan<double> point, Span<double> root)
    {
        int rank = Factors.Length;
        root.Clear();
        for (int k = 0; k < rank; k++)
            root[(k * rank) + k] = _variances[k];

        Span<double> loadings = stackalloc double[rank];
        for (int dimension = 0; dimension < Mean.Length; dimension++)
        {
            if (!double.IsNaN(point[dimension]))
                continue;
            for (int k = 0; k < rank; k++)
            {
                loadings[k] = Factors[k][dimension];
                Vectors.AddScaled(root.Slice(k * rank, k + 1), -loadings[k], loadings);
            }
        }

        Cholesky.Factor(root, rank, rank, 0);
    }

    [MethodImpl(Compile.Hot)]
    private double LeverageOf(int dimension, ReadOnlySpan<double> root, Span<double> loadings)
    {
        for (int k = 0; k < loadings.Length; k++)
            loadings[k] = Factors[k][dimension];
        Cholesky.SolveLower(root, loadings);
        return Vectors.Dot(loadings, loadings);
    }
}
