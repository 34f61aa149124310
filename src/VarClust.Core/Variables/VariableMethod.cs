using System.Diagnostics.CodeAnalysis;

namespace VarClust;

/// <summary>How Get-VariableHierarchy decides which variables belong together.</summary>
public enum VariableMethod
{
    Homogeneity,
    MutualInformation,
    BayesCov,
    BayesCorr,
    Bic,
    GaussianInformation,
    NormalizedGaussianInformation,
    Correlation,
    VarClus,

    [SuppressMessage("Naming", "CA1720", Justification = "It is the name of the method.")]
    Signed,
    LinkLikelihood,
}
