using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Merging;
using VarClust.Results;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.Homogeneity;

internal sealed record HomogeneityRecipe : VariableTreeRecipe
{
    public static readonly MethodEntry Entry = new()
    {
        Name = nameof(VariableMethod.Homogeneity),
        SavedName = "Homogeneity",
        Makes = Product.VariableTree,
        Accepts = Accepts.Weights | Accepts.Categories | Accepts.Matrix,
        Indices = IndexSet.Homogeneity,
        Options = [],
        Factory = _ => new HomogeneityRecipe(),
    };

    internal override MethodEntry Method => Entry;

    internal override string Explanation =>
        "Each cluster is summed up by one score, its first principal component, and its homogeneity is how much of "
        + "its variables that score explains. At every step the two clusters whose union loses the least homogeneity "
        + "are merged, and that loss is the height.";

    internal override Hierarchy Fit(VariableSubject subject, Work work)
    {
        var criterion = new HomogeneityCriterion(subject.GetSpace(work), tracksSecond: true, work);
        var shape = Dendrogram.FromLeaves(MergeLoop.Run(criterion, work));
        Suggestion suggestion = SecondDimension.Suggest(
            criterion.SecondDimension,
            criterion.UnidimensionalCount,
            subject,
            work
        );
        return new Hierarchy(subject, this, shape, suggestion);
    }

    internal override ICuttable Refit(Dataset sample, Work work)
    {
        VariableSpace space = new VariableSubject(sample, work).GetSpace(work);
        MergeStep[] steps = MergeLoop.Run(new HomogeneityCriterion(space, tracksSecond: false, work), work);
        space.Release();
        return Dendrogram.FromLeaves(steps);
    }
}
