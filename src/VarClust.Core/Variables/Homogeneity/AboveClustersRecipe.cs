using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Merging;
using VarClust.Options;
using VarClust.Results;

namespace VarClust.Variables.Homogeneity;

/// <summary>
/// The homogeneity tree whose leaves are the clusters of a partition. It needs no table of all pairs.
/// </summary>
/// <param name="Leaves">Each variable's cluster.</param>
internal sealed record AboveClustersRecipe(int[] Leaves) : VariableTreeRecipe
{
    public static readonly Option<int[]> LeavesOption = new("Leaves");

    public static readonly MethodEntry Entry = new()
    {
        Name = nameof(VariableMethod.Homogeneity),
        SavedName = "AboveClusters",
        Makes = Product.TreeAboveClusters,
        Accepts = Accepts.Weights | Accepts.Categories | Accepts.Matrix,
        Indices = IndexSet.Homogeneity,
        Options = [LeavesOption],
        Factory = values => new AboveClustersRecipe(values.Get(LeavesOption) ?? []),
    };

    internal override MethodEntry Method => Entry;

    internal override OptionValues Options => OptionValues.None.With(LeavesOption, Leaves);

    internal override bool HasStart => true;

    internal override string Explanation =>
        "The leaves are the clusters of a given partition, each summed up by its first principal component. "
        + "At every step the two clusters whose union loses the least homogeneity are merged, and that loss is the "
        + "height.";

    public static Grouping RequireTwo(int[] labels) =>
        Grouping.AsNumbered(labels) is { Count: >= 2 } leaves
            ? leaves
            : throw ClusterException.BadArgument(
                "TooFewClusters",
                "A tree above a partition needs at least two clusters."
            );

    /// <summary>A tree above groups should sum them up, and not give each lone variable a cluster.</summary>
    public static Suggestion WithinGroupCount(Suggestion suggestion, Grouping leaves, Recipe? earlier)
    {
        int groupCount = leaves.GroupCount;
        return earlier is { LeavesVariablesAlone: true } && groupCount > 0 && suggestion.ClusterCount > groupCount
            ? new(groupCount, "as many as the partition has groups")
            : suggestion;
    }

    internal override Hierarchy Fit(VariableSubject subject, Work work)
    {
        Grouping leaves = RequireTwo(Leaves);
        var criterion = new ClusterUnionCriterion(subject.GetSpace(work), leaves, work);
        MergeStep[] steps = Array.ConvertAll(MergeLoop.Run(criterion, work), AsLoss);
        Suggestion suggestion = WithinGroupCount(Suggest(criterion, subject, work), leaves, Earlier);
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
        result is Hierarchy { Subject: VariableSubject, Leaves: { } leaves } && leaves.ClusterOf.SequenceEqual(Leaves);

    private static Suggestion Suggest(ClusterUnionCriterion criterion, VariableSubject subject, Work work)
    {
        const string Reason = "the leaves, since some already have a second eigenvalue above 1";
        if (criterion.InLeaves.Length == 0)
            return SecondDimension.Suggest(criterion.SecondDimension, criterion.UnidimensionalCount, subject, work);

        bool mayBeChance = Array.TrueForAll(criterion.InLeaves, dimension => dimension.MayBeChance(subject, work));
        return new(criterion.Count, mayBeChance ? ChanceCaution.AddTo(Reason) : Reason);
    }

    private static MergeStep AsLoss(MergeStep step)
    {
        double loss = Math.Max(0, -step.Criterion);
        return step with { Height = loss, Criterion = loss };
    }
}
