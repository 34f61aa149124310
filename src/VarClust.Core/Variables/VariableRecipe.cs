using VarClust.Results;

namespace VarClust.Variables;

/// <summary>A method that clusters variables.</summary>
internal abstract record VariableRecipe : Recipe
{
    internal abstract ClusterResult Fit(VariableSubject subject, Work work);

    internal sealed override ClusterResult Fit(Dataset data, Work work) => Fit(new VariableSubject(data, work), work);

    internal override ClusterResult Fit(IReadOnlyList<ProximityMatrix> matrices, Work work) =>
        Fit(VariableSubject.Of(matrices[0], Name, work), work);

    internal override bool CouldHaveMade(ClusterResult result) => result is Partition { Subject: VariableSubject };

    private protected static void RequireNumeric(Dataset data, string method, bool takesOrdinal = false) =>
        NumericColumns.Require(
            data,
            method,
            "use a method that takes them: Homogeneity, VarClus, or MutualInformation with a linkage other than Joint",
            takesOrdinal
        );
}
