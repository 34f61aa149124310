using MathNet.Numerics.LinearAlgebra;
using Dense = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace VarClust.Tests;

/// <summary>
/// The second eigenvalue with one column for each variable, from the rows and sharing no code with the product.
/// </summary>
internal sealed class NaiveSecondEigenvalue(Dataset data)
{
    private const double Tie = 1e-7;
    private const double LeastLoading = 1e-8;

    private readonly double[][][] _coded = Naive.Coded(data);
    private readonly double[] _shares = Naive.Shares(data);

    /// <summary>
    /// Both bounds are the value itself, unless several scores are equally good and the categories' means depend on
    /// which is taken.
    /// </summary>
    public (double Least, double Most) Of(int[] variables)
    {
        if (variables.Length == 1)
            return (0, 0);

        Dense table = Weighted(variables.SelectMany(variable => _coded[variable]));
        var decomposition = table.Svd();
        double[] eigenvalues = [.. decomposition.S.Select(singular => singular * singular)];
        bool hasCategories = table.ColumnCount > variables.Length;
        if (hasCategories && eigenvalues[0] - eigenvalues[1] < Tie)
            return (0, eigenvalues[1]);

        Vector<double> score = decomposition.U.Column(0);
        Dense quantified = Dense.Build.DenseOfColumnVectors(variables.SelectMany(variable => Means(variable, score)));
        double second = Math.Pow(quantified.Svd(computeVectors: false).S[1], 2);
        return (second, second);
    }

    public void AssertIsLargest(int[][] groups, double actual, double tolerance)
    {
        (double Least, double Most)[] bounds = Array.ConvertAll(groups, Of);
        double least = bounds.Max(bound => bound.Least);
        double most = bounds.Max(bound => bound.Most);
        Assert.InRange(actual, least - tolerance, most + tolerance);
    }

    // Z Zᵀs holds each row's category's mean of s. Where those are all equal, every indicator stays.
    private IEnumerable<Vector<double>> Means(int variable, Vector<double> score)
    {
        Dense columns = Weighted(_coded[variable]);
        Vector<double> covariances = columns.TransposeThisAndMultiply(score);
        double loading = covariances.DotProduct(covariances);
        return loading > LeastLoading ? [columns * covariances / Math.Sqrt(loading)] : columns.EnumerateColumns();
    }

    private Dense Weighted(IEnumerable<double[]> columns) =>
        Dense.Build.DenseOfColumns(
            columns.Select(column => column.Select((value, row) => value * Math.Sqrt(_shares[row])))
        );
}
