using MathNet.Numerics;

namespace VarClust.Tests;

/// <summary>The scores of Marrelec, Messé and Bellec 2015, from the eigenvalues of a set's correlations.</summary>
internal static class NaiveGaussian
{
    public static Func<int[], double> Score(VariableMethod method, Dataset data)
    {
        double[][] coded = [.. Naive.Coded(data).Select(columns => columns[0])];
        int n = data.RowCount;
        return set =>
        {
            int d = set.Length;
            double[][] chosen = [.. set.Select(variable => coded[variable])];
            double[] spectrum = Naive.Eigenvalues(Naive.Cross(chosen, chosen, Naive.Shares(data)));
            double logDeterminant = spectrum.Sum(Math.Log);
            return method switch
            {
                VariableMethod.BayesCov => LogEvidence(spectrum, n, nu: d, prior: (n - 1.0) / n),
                VariableMethod.BayesCorr => LogEvidence(spectrum, n, nu: d + 1, prior: 1),
                VariableMethod.Bic => (-(n - 1) / 2.0 * logDeterminant) - (d * (d + 1) / 2.0 * Math.Log(n)),
                VariableMethod.GaussianInformation or VariableMethod.NormalizedGaussianInformation => -logDeterminant
                    / 2,
                _ => throw new ArgumentOutOfRangeException(nameof(method), method, "It is not a Gaussian method."),
            };
        };
    }

    private static double LogEvidence(double[] spectrum, int n, double nu, double prior)
    {
        int d = spectrum.Length;
        double LogGamma(double x) =>
            (d * (d - 1) / 4.0 * Math.Log(Math.PI))
            + Enumerable.Range(0, d).Sum(j => SpecialFunctions.GammaLn(x - (j / 2.0)));
        return LogGamma((nu + n - 1) / 2)
            - LogGamma(nu / 2)
            + (nu / 2 * d * Math.Log(prior))
            - ((nu + n - 1) / 2 * spectrum.Sum(value => Math.Log(prior + ((n - 1) * value))));
    }
}
