using VarClust.Restarts;

namespace VarClust.Observations.Segments;

/// <summary>A mixture of normals, fitted by EM, whose covariances are shrunk towards their mean.</summary>
/// <param name="points">A row for each dimension.</param>
/// <param name="floor">A positive definite matrix that is added to every covariance.</param>
/// <param name="priorRows">The weight of the common covariance, in rows.</param>
internal sealed class Mixture(Matrix<double> points, Matrix<double> floor, double priorRows)
{
    private const int MostPasses = 40;

    // A gain in log likelihood for each row.
    private const double Tolerance = 1e-3;

    private readonly int _width = points.Rows;

    /// <summary>Its merit is the log likelihood. A cluster may end up empty.</summary>
    public StartResult Fit(int[] start, int count, Work work)
    {
        var shares = new Matrix<double>(count, points.Columns);
        for (int row = 0; row < start.Length; row++)
            shares[start[row], row] = 1;

        var offsets = new Matrix<double>(_width, points.Columns);
        int[] labels = new int[start.Length];
        double likelihood = double.NegativeInfinity;
        for (int pass = 1; ; pass++)
        {
            work.Check();
            Component[] components = Array.ConvertAll(Vectors.Sequence(count), k => Estimate(shares[k], offsets));
            double[] common = new double[_width * _width];
            foreach (Component component in components)
                Vectors.AddScaled(common, 1.0 / points.Columns, component.Scatter);
            for (int k = 0; k < count; k++)
                WriteLogDensities(components[k], common, offsets, shares[k]);

            double previous = likelihood;
            likelihood = Normalize(shares, labels);
            bool hasConverged = likelihood - previous < Tolerance * points.Columns;
            if (hasConverged || pass == MostPasses)
                return new(labels, likelihood, new SearchReport(pass, hasConverged));
        }
    }

    /// <summary>Turns log densities into each row's shares, and returns the log likelihood.</summary>
    [MethodImpl(Compile.Hot)]
    private static double Normalize(Matrix<double> shares, int[] labels)
    {
        double likelihood = 0;
        for (int row = 0; row < labels.Length; row++)
        {
            labels[row] = 0;
            for (int k = 1; k < shares.Rows; k++)
                labels[row] = shares[k, row] > shares[labels[row], row] ? k : labels[row];

            double highest = shares[labels[row], row];
            double sum = 0;
            for (int k = 0; k < shares.Rows; k++)
                sum += shares[k, row] = Math.Exp(shares[k, row] - highest);
            for (int k = 0; k < shares.Rows; k++)
                shares[k, row] /= sum;
            likelihood += highest + Math.Log(sum);
        }

        return likelihood;
    }

    [MethodImpl(Compile.Hot)]
    private Component Estimate(ReadOnlySpan<double> shares, Matrix<double> weighted)
    {
        double mass = Math.Max(Descriptive.Mean(shares) * shares.Length, double.Epsilon);
        double[] mean = new double[_width];
        double[] scatter = new double[_width * _width];
        for (int i = 0; i < _width; i++)
        {
            mean[i] = Vectors.Dot(shares, points[i]) / mass;
            Span<double> product = weighted[0];
            ReadOnlySpan<double> values = points[i];
            for (int row = 0; row < product.Length; row++)
                product[row] = shares[row] * (values[row] - mean[i]);
            for (int j = 0; j <= i; j++)
                scatter[(i * _width) + j] = Vectors.Dot(product, points[j]);
        }

        return new(mass, mean, scatter);
    }

    [MethodImpl(Compile.Hot)]
    private void WriteLogDensities(Component component, double[] common, Matrix<double> whitened, Span<double> logs)
    {
        double[] factor = [.. component.Scatter];
        Vectors.AddScaled(factor, priorRows, common);
        Vectors.Scale(factor, 1 / (component.Mass + priorRows));
        for (int i = 0; i < _width; i++)
            Vectors.AddScaled(factor.AsSpan(i * _width, _width), 1, floor[i]);
        Cholesky.Factor(factor, _width, _width, leastPivot: 0);

        // Forward substitution, on all rows at once.
        logs.Clear();
        double logWeight = Math.Log(component.Mass / points.Columns);
        for (int i = 0; i < _width; i++)
        {
            Span<double> z = whitened[i];
            z.Fill(-component.Mean[i]);
            Vectors.AddScaled(z, 1, points[i]);
            for (int j = 0; j < i; j++)
                Vectors.AddScaled(z, -factor[(i * _width) + j], whitened[j]);
            Vectors.Scale(z, 1 / factor[(i * _width) + i]);
            SquaredDistances.AddPresent(0, z, logs);
            logWeight -= Math.Log(factor[(i * _width) + i]);
        }

        foreach (ref double log in logs)
            log = logWeight - (log / 2);
    }

    /// <param name="Mass">In rows.</param>
    /// <param name="Mean">Its centre.</param>
    /// <param name="Scatter">The lower triangle of the sums of products about that.</param>
    private sealed record Component(double Mass, double[] Mean, double[] Scatter);
}
