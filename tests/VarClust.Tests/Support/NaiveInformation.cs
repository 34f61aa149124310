using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using static MathNet.Numerics.SpecialFunctions;

namespace VarClust.Tests;

/// <summary>The estimators of entropy and information as they are written, in nats.</summary>
internal static class NaiveInformation
{
    private const int Neighbours = 3;

    /// <summary>By adaptive Gaussian kernels on the sphered columns.</summary>
    public static double Entropy(double[][] columns)
    {
        int n = columns[0].Length;
        int r = columns.Length;
        var covariance = CreateMatrix.Dense(r, r, (a, b) => Statistics.Covariance(columns[a], columns[b]));
        var sphered = covariance.Cholesky().Factor.Inverse() * CreateMatrix.DenseOfRowArrays(columns);
        double[][] points = sphered.ToColumnArrays();
        double Kernel(double[] x, double[] y, double width) =>
            Math.Exp(-Naive.Square(x, y) / (2 * width * width)) / Math.Pow(Math.Sqrt(2 * Math.PI) * width, r);
        double[] Densities(double[] widths) =>
            [.. points.Select(x => points.Select((y, j) => Kernel(x, y, widths[j])).Average())];

        double h = Math.Pow(4.0 / (((2 * r) + 1) * n), 1.0 / (r + 4));
        double[] pilot = Densities([.. points.Select(_ => h)]);
        double geometricMean = Math.Exp(pilot.Average(Math.Log));
        double[] adapted = Densities([.. pilot.Select(density => h / Math.Sqrt(density / geometricMean))]);
        return (Math.Log(covariance.Determinant()) / 2) - adapted.Average(Math.Log);
    }

    /// <summary>Between two sets of numeric columns, by nearest neighbours.</summary>
    public static double Kraskov(double[][] first, double[][] second)
    {
        int[] rows = Vectors.Sequence(first[0].Length);
        static double Deviation(double[] x) => Math.Sqrt(x.Average(value => value * value) - Math.Pow(x.Average(), 2));
        double[] Distances(double[][] set, int i) =>
            [.. rows.Select(j => set.Max(x => Math.Abs(x[i] - x[j]) / Deviation(x)))];
        double Term(int i)
        {
            double[] left = Distances(first, i);
            double[] right = Distances(second, i);
            double radius = left.Zip(right, Math.Max).Order().ElementAt(Neighbours);
            return DiGamma(left.Count(d => d < radius)) + DiGamma(right.Count(d => d < radius));
        }

        return Math.Max(0, DiGamma(rows.Length) + DiGamma(Neighbours) - rows.Average(Term));
    }

    /// <summary>Between categories and numbers, by nearest neighbours.</summary>
    public static double Ross(int[] codes, double[] x)
    {
        int[] rows = [.. Enumerable.Range(0, x.Length).Where(i => codes.Count(code => code == codes[i]) > 1)];
        double Term(int i)
        {
            double[] own = [.. rows.Where(j => codes[j] == codes[i]).Select(j => Math.Abs(x[i] - x[j])).Order()];
            int k = Math.Min(Neighbours, own.Length - 1);
            return DiGamma(k) - DiGamma(own.Length) - DiGamma(rows.Count(j => Math.Abs(x[i] - x[j]) < own[k]));
        }

        return Math.Max(0, DiGamma(rows.Length) + rows.Average(Term));
    }

    /// <summary>Between two columns of categories, less the bias of the observed shares.</summary>
    public static double PlugIn(int[] a, int[] b)
    {
        double Term((int First, int Second) cell)
        {
            double joint = a.Zip(b).Count(other => other == cell);
            return Math.Log(
                a.Length * joint / a.Count(code => code == cell.First) / b.Count(code => code == cell.Second)
            );
        }

        int n = a.Length;
        double Expected(int first, int second) =>
            Enumerable
                .Range(1, Math.Min(first, second))
                .Where(count => count >= first + second - n)
                .Sum(count =>
                    Math.Exp(BinomialLn(first, count) + BinomialLn(n - first, second - count) - BinomialLn(n, second))
                    * count
                    / n
                    * Math.Log((double)n * count / first / second)
                );
        double bias = a.CountBy(code => code)
            .Sum(one => b.CountBy(code => code).Sum(other => Expected(one.Value, other.Value)));
        return Math.Max(0, a.Zip(b).Average(Term) - bias);
    }

    /// <summary>Of the observed shares.</summary>
    public static double Entropy(int[] codes) =>
        codes.Average(code => Math.Log((double)codes.Length / codes.Count(other => other == code)));
}
