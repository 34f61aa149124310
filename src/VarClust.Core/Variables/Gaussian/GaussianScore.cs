using MathNet.Numerics;

namespace VarClust.Variables.Gaussian;

/// <summary>
/// The score φ of a cluster of d variables (Marrelec, Messé, Bellec 2015), always of the form offset(d) − slope(d) × ln|S|,
/// where S has a unit diagonal and the correlations, shrunk by the prior, beside it.
/// </summary>
internal sealed class GaussianScore
{
    private readonly double[] _offsets;
    private readonly double[] _slopes;

    public GaussianScore(VariableMethod method, int variableCount, double sampleSize)
    {
        (_offsets, _slopes, Shrinkage) = (new double[variableCount + 1], new double[variableCount + 1], 1);
        double freedom = sampleSize - 1,
            prior = method == VariableMethod.BayesCov ? freedom / sampleSize : 1,
            gammas = 0;
        for (int d = 1; d <= variableCount; d++)
        {
            if (method is VariableMethod.BayesCov or VariableMethod.BayesCorr)
            {
                // With ν tied to d, each multivariate gamma function is the one before times one more factor.
                double nu = method == VariableMethod.BayesCov ? d : d + 1;
                gammas += SpecialFunctions.GammaLn((nu + freedom) / 2) - SpecialFunctions.GammaLn(nu / 2);
                (_slopes[d], Shrinkage) = ((nu + freedom) / 2, freedom / (prior + freedom));
                _offsets[d] = gammas + (nu / 2 * d * Math.Log(prior)) - (_slopes[d] * d * Math.Log(prior + freedom));
            }
            else
            {
                (_slopes[d], _offsets[d]) =
                    method == VariableMethod.Bic ? (freedom / 2, -d * (d + 1.0) / 2 * Math.Log(sampleSize)) : (0.5, 0);
            }
        }
    }

    public double Shrinkage { get; }

    /// <summary>φ(A∪B) − φ(A) − φ(B), where <paramref name="linkLog"/> is ln|S(A∪B)| − ln|S(A)| − ln|S(B)|.</summary>
    [MethodImpl(Compile.Inline)]
    public double Gain(int first, double firstLog, int second, double secondLog, double linkLog)
    {
        double slope = _slopes[first + second];
        return _offsets[first + second]
            - _offsets[first]
            - _offsets[second]
            - (slope * linkLog)
            - ((slope - _slopes[first]) * firstLog)
            - ((slope - _slopes[second]) * secondLog);
    }
}
