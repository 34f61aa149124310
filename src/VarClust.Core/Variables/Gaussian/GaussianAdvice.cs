namespace VarClust.Variables.Gaussian;

/// <summary>Ways out of a refused correlation matrix, chosen so that they work on the input at hand.</summary>
/// <param name="groups">The correlations.</param>
/// <param name="data">Their table, or null for given matrices.</param>
internal sealed class GaussianAdvice(GaussianGroup[] groups, Dataset? data)
{
    // An eigenvalue no further below zero than this is rounding.
    private const double EigenvalueRounding = 1e-9;

    /// <summary>For correlations that no complete table could have given.</summary>
    public string ForContradiction =>
        data is { IsPairwise: true }
            ? $"Each pair was measured on its own rows: use -MissingAction Impute with {BayesCorr}, or {Correlation}."
            : $"Check its values, or use {Correlation}.";

    private string Correlation => "-Method Correlation" + (data?.Groups is null ? "" : " without -GroupColumn");

    private string BayesCorr =>
        "-Method BayesCorr"
        + (data?.Weights is null ? "" : " without -WeightColumn")
        + (groups.All(group => group.HasSampleSize) ? "" : " after Import-ProximityMatrix -SampleSize");

    public string ForSingularity => $"Use {BayesCorr}, which allows that, or leave columns out with -ExcludeProperty.";

    /// <summary>The first group with a negative eigenvalue, which a prior cannot be relied on to lift.</summary>
    public GaussianGroup? FindContradiction(Work work) => Array.Find(groups, group =>
        {
            Cholesky.Of(group.Correlations, EigenvalueRounding, 0, work, out int failedRow);
            return failedRow >= 0;
        });
}
