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
        GaussianAdvice advice,
        Work work
    )
    {
        Cholesky.Of(group.Correlations, 0, SmallestPivot, work, out int dependent);
        if (dependent < 0 && needsMoreRowsThanVariables && HasTooFewRows(group, names))
            dependent = names.Count - 1;
        if (dependent < 0)
            return;

        string reason = advice.FindContradiction(work) is { } impossible
            ? $"the correlations in {impossible.Name} contradict each other: no data could have given this matrix. "
                + advice.ForContradiction
            : $"in {group.Name} {Cause(group, names, dependent)}. {advice.ForSingularity}";
        throw ClusterException.BadData(
            "SingularMatrix",
            $"{method} needs a correlation matrix that is not singular, but {reason}",
            names[dependent]
        );
    }

    private static bool HasTooFewRows(GaussianGroup group, LabelList names) =>
        group.HasSampleSize && group.SampleSize <= names.Count;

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
