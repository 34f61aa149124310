using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Results;

namespace VarClust.Variables.Signed;

/// <summary>The tree of Vigneau and Qannari's (2003) local groups.</summary>
internal sealed record SignedTreeRecipe : VariableTreeRecipe
{
    public static readonly MethodEntry Entry = new()
    {
        Name = nameof(VariableMethod.Signed),
        SavedName = "SignedTree",
        Makes = Product.VariableTree,
        Accepts = Accepts.Weights | Accepts.Matrix,
        Indices = IndexSet.Homogeneity,
        Options = [],
        Factory = _ => new SignedTreeRecipe(),
    };

    internal override MethodEntry Method => Entry;

    internal override bool IsSigned => true;

    internal override string Explanation =>
        SignedScores.Explanation
        + "At every step the two clusters whose union loses the least homogeneity are merged, and that loss is the "
        + "height.";

    internal override Hierarchy Fit(VariableSubject subject, Work work)
    {
        MergeStep[] steps = SignedCriterion.Run(SignedScores.SpaceOf(subject, work), work);
        Suggestion suggestion = Suggestion.BeforeLargestJump(steps, step => step.Height, "height");
        return new Hierarchy(subject, this, Dendrogram.FromLeaves(steps), suggestion);
    }

    internal override bool CouldHaveMade(ClusterResult result) =>
        base.CouldHaveMade(result) && SignedScores.HasOnlyNumbers(result.Subject);

    internal override PartitionSummary Describe(ClusterSubject subject, Grouping grouping, Work work) =>
        SignedScores.Describe(subject, grouping, work);

    internal override Dissimilarities DissimilaritiesOf(ClusterSubject subject, Work work) =>
        SignedScores.DissimilaritiesOf(subject, work);
}
