namespace VarClust.Variables.Gaussian;

/// <summary>
/// Refuses singular correlations, for the methods that have no prior to lift them, and names the cause.
/// </summary>
internal static class FullRank
{
    // A variable of which those before it leave less variance than this follows from them.
    private const double SmallestPivot = 1e-11;

    private const double DuplicateCorrelation = 1 - 1e-10;

    public static void Require(
        GaussianGroup group,
        LabelList names,
        string method,
        bool needsMoreRowsThanVariables,
        Work work
    )
    {
        Cholesky.Of(group.Correlations, 0, SmallestPivot, work, out int dependent);
        if (dependent < 0 && needsMoreRowsThanVariables && HasTooFewRows(group, names))
            dependent = names.Count - 1;
        if (dependent < 0)
            return;

        throw ClusterException.BadData(
            "SingularMatrix",
            $"{method} needs a correlation matrix that is not singular, but in {group.Name} "
                + $"{Cause(group, names, dependent)}. Use -Method BayesCorr, which allows that, or leave columns out "
                + "with -ExcludeProperty.",
            names[dependent]
        );
    }

    // A matrix without a sample size counts as one row.
    private static bool HasTooFewRows(GaussianGroup group, LabelList names) =>
        group.SampleSize > 1 && group.SampleSize <= names.Count;

    private static string Cause(GaussianGroup group, LabelList names, int dependent)
    {
        int closest = Enumerable.Range(0, dependent).MaxBy(other => Math.Abs(group.Correlations[dependent, other]));
        string dependentName = Wording.Quote(names[dependent]);
        string closestName = Wording.Quote(names[closest]);
        if (Math.Abs(group.Correlations[dependent, closest]) > DuplicateCorrelation)
            return $"{dependentName} duplicates {closestName}";
        if (HasTooFewRows(group, names))
            return $"there are {names.Count:N0} variables and only {group.SampleSize:N0} rows";
        return $"{dependentName} follows from the columns before it, chiefly {closestName}";
    }
}
