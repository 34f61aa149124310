using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Options;
using VarClust.Results;
using VarClust.Variables.Homogeneity;

namespace VarClust.Variables.Signed;

/// <summary>The Signed tree whose leaves are the clusters of a partition.</summary>
/// <param name="Leaves">Each variable's cluster.</param>
internal sealed record SignedAboveClustersRecipe(int[] Leaves) : VariableTreeRecipe
{
    public static readonly MethodEntry Entry = new()
    {
        Name = nameof(VariableMethod.Signed),
        SavedName = "SignedAboveClusters",
        Makes = Product.TreeAboveClusters,
        Accepts = Accepts.Weights | Accepts.Matrix,
        Indices = IndexSet.Homogeneity,
        Options = [AboveClustersRecipe.LeavesOption],
        Factory = values => new SignedAboveClustersRecipe(values.Get(AboveClustersRecipe.LeavesOption) ?? []),
    };

    internal override MethodEntry Method => Entry;

    internal override bool IsSigned => true;

    internal override OptionValues Options => OptionValues.None.With(AboveClustersRecipe.LeavesOption, Leaves);

    internal override bool HasStart => true;

    internal override string Explanation =>
        SignedScores.Explanation
        + "The leaves are the clusters of a given partition, and the two whose union loses the least homogeneity "
        + "merge first.";

    internal override Hierarchy Fit(VariableSubject subject, Work work)
    {
        Grouping leaves = AboveClustersRecipe.RequireTwo(Leaves);
        MergeStep[] steps = SignedCriterion.Run(SignedScores.SpaceOf(subject, work), leaves, work);
        Suggestion beforeJump = Suggestion.BeforeLargestJump(steps, step => step.Height, "height");
        Suggestion suggestion = AboveClustersRecipe.WithinGroupCount(beforeJump, leaves, Earlier);
        return new Hierarchy(subject, this, Dendrogram.FromLeaves(steps), suggestion) { Leaves = leaves };
    }

    internal override ICuttable Refit(Dataset sample, Work work)
    {
        var leaves = new Grouping(Earlier?.Refit(sample, work).Cut(Leaves.Max() + 1) ?? Leaves);
        return leaves.Count < 2
            ? leaves
            : (this with { Leaves = leaves.ClusterOf }).Fit(new VariableSubject(sample, work), work);
    }

    internal override bool CouldHaveMade(ClusterResult result) =>
        new AboveClustersRecipe(Leaves).CouldHaveMade(result) && SignedScores.HasOnlyNumbers(result.Subject);

    internal override PartitionSummary Describe(ClusterSubject subject, Grouping grouping, Work work) =>
        SignedScores.Describe(subject, grouping, work);

    internal override Dissimilarities DissimilaritiesOf(ClusterSubject subject, Work work) =>
        SignedScores.DissimilaritiesOf(subject, work);
}
