using VarClust.Results;
using VarClust.Series;

namespace VarClust.Variables;

/// <summary>A method that clusters variables.</summary>
internal abstract record VariableRecipe : Recipe
{
    /// <summary>True of a method that works on Pearson's correlations of the values as they are.</summary>
    private protected virtual bool IsSwayedByWildRows => true;

    internal abstract ClusterResult Fit(VariableSubject subject, Work work);

    /// <summary>Fits, after a warning if one row or the imputed gaps would decide the result.</summary>
    internal ClusterResult CheckAndFit(VariableSubject subject, Work work)
    {
        if (IsSwayedByWildRows && subject.Fitted is { } data)
            WildRows.Warn(data, subject.Coding!, work);
        if (IsSwayedByDrift(subject))
            DriftingColumns.Warn(subject.Data!, work);
        if (subject.Data is not null && ImputesGaps(subject.Origin.MissingAction))
            ImputedGaps.Warn(subject.Data, work);
        return Fit(subject, work);
    }

    internal sealed override ClusterResult Fit(Dataset data, Work work) =>
        CheckAndFit(new VariableSubject(data, work), work);

    internal override ClusterResult Fit(IReadOnlyList<ProximityMatrix> matrices, Work work) =>
        Fit(VariableSubject.Of(matrices[0], Name, work), work);

    internal override bool CouldHaveMade(ClusterResult result) => result is Partition { Subject: VariableSubject };

    private protected virtual bool IsSwayedByDrift(VariableSubject subject) => subject.Data is not null;

    private protected virtual bool ImputesGaps(MissingAction? given) => given != MissingAction.Pairwise;

    private protected static void RequireNumeric(Dataset data, string method, bool takesOrdinal = false) =>
        NumericColumns.Require(
            data,
            method,
            "use a method that takes them: Homogeneity, VarClus, or MutualInformation with a linkage other than Joint",
            takesOrdinal
        );
}
