using VarClust.Variables.Information;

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
    Signed,
    LinkLikelihood,
}
