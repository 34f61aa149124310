using System.Diagnostics;
using MathNet.Numerics;

namespace VarClust.Variables.Gaussian;

/// <summary>
/// The score φ of a cluster of d variables (Marrelec, Messé, Bellec 2015). It always has the form
/// offset(d) − slope(d) × ln|S|, where S has a unit diagonal and the correlations, shrunk by the prior, beside it.
/// </summary>
internal sealed class GaussianScore
{
    private readonly double[] _offsets;
    private readonly double[] _slopes;

    public GaussianScore(VariableMethod method, int variableCount, double sampleSize)
    {
        _offsets = new double[variableCount + 1];
        _slopes = new double[variableCount + 1];
        double freedom = sampleSize - 1;
        switch (method)
        {
            case VariableMethod.BayesCov:
                UseInverseWishart(freedom, priorScale: freedom / sampleSize, extraFreedom: 0);
                break;
            case VariableMethod.BayesCorr:
                UseInverseWishart(freedom, priorScale: 1, extraFreedom: 1);
                break;
            case VariableMethod.Bic:
                UseBic(freedom, sampleSize);
                break;
            case VariableMethod.GaussianInformation or VariableMethod.NormalizedGaussianInformation:
                _slopes.AsSpan(1).Fill(0.5);
                break;
            default:
                throw new UnreachableException($"{method} is not a Gaussian method.");
        }
    }

    public double Shrinkage { get; private set; } = 1;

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

    // The prior has ν = d + extraFreedom, so each multivariate gamma function is the one before times one more factor.
    private void UseInverseWishart(double freedom, double priorScale, int extraFreedom)
    {
        Shrinkage = freedom / (priorScale + freedom);
        double logGammas = 0;
        for (int d = 1; d < _slopes.Length; d++)
        {
            double nu = d + extraFreedom;
            logGammas += SpecialFunctions.GammaLn((nu + freedom) / 2) - SpecialFunctions.GammaLn(nu / 2);
            _slopes[d] = (nu + freedom) / 2;
            _offsets[d] =
                logGammas + (nu / 2 * d * Math.Log(priorScale)) - (_slopes[d] * d * Math.Log(priorScale + freedom));
        }
    }

    private void UseBic(double freedom, double sampleSize)
    {
        for (int d = 1; d < _slopes.Length; d++)
        {
            double parameters = d * (d + 1.0) / 2;
            _slopes[d] = freedom / 2;
            _offsets[d] = -parameters * Math.Log(sampleSize);
        }
    }
}
