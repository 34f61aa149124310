using VarClust.Groupings;
using VarClust.Results;
using VarClust.Variables.Information;

namespace VarClust.Variables;

/// <summary>A method that builds a tree of variables.</summary>
internal abstract record VariableRecipe : Recipe
{
    /// <summary>Whether several matrices, or a group column, make one tree.</summary>
    internal virtual bool PoolsGroups => false;

    internal abstract Hierarchy Fit(VariableSubject subject, Work work);

    internal virtual Hierarchy Fit(IReadOnlyList<ProximityMatrix> matrices, Work work) =>
        Fit(VariableSubject.Of(matrices[0], Name, work), work);

    internal override ICuttable Refit(Dataset sample, Work work) => Fit(new VariableSubject(sample, work), work);

    private protected static void RequireNumeric(Dataset data, string method, bool takesOrdinal = false) =>
        NumericColumns.Require(
            data,
            method,
            "use a method that takes them: Homogeneity, VarClus, or MutualInformation with a linkage other than Joint",
            takesOrdinal
        );
}
