using VarClust.Groupings;

namespace VarClust.Variables;

/// <summary>A method that builds a tree of variables.</summary>
internal abstract record VariableTreeRecipe : VariableRecipe
{
    internal abstract override Hierarchy Fit(VariableSubject subject, Work work);

    internal override Hierarchy Fit(IReadOnlyList<ProximityMatrix> matrices, Work work) =>
        Fit(VariableSubject.Of(matrices[0], Name, work), work);

    internal override ICuttable Refit(Dataset sample, Work work) => Fit(new VariableSubject(sample, work), work);

    internal override bool CouldHaveMade(ClusterResult result) =>
        result is Hierarchy { Kind: ClusterKind.Variable, Leaves: null };
}
