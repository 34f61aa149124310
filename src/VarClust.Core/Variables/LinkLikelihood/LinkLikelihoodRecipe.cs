using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Merging;
using VarClust.Results;

namespace VarClust.Variables.LinkLikelihood;

/// <summary>Lerman's (1981) likelihood of the maximal link.</summary>
internal sealed record LinkLikelihoodRecipe : VariableTreeRecipe
{
    public static readonly MethodEntry Entry = new()
    {
        Name = nameof(VariableMethod.LinkLikelihood),
        SavedName = "LinkLikelihood",
        Makes = Product.VariableTree,
        Accepts = Accepts.Weights | Accepts.Categories | Accepts.Matrix,
        Indices = IndexSet.Separation,
        Options = [],
        Factory = _ => new LinkLikelihoodRecipe(),
    };

    internal override MethodEntry Method => Entry;

    internal override string Explanation =>
        "Each pair's similarity is judged against those of all pairs. At every step the two clusters are merged whose "
        + "strongest link is the least likely by chance, given how many pairs lie between them.";

    internal override Hierarchy Fit(VariableSubject subject, Work work)
    {
        MergeStep[] steps = MergeLoop.Run(new LinkCriterion(LinkLevels.Of(subject.GetSpace(work), work)), work);

        // Heights grow with the clusters' sizes, so their own largest jump is nearly always the last.
        Suggestion suggestion = Suggestion.BeforeLargestJump(
            steps,
            step => 1 - Math.Exp(-step.Height),
            "the chance of so strong a link"
        );
        return new Hierarchy(subject, this, Dendrogram.FromLeaves(steps), suggestion);
    }
}
