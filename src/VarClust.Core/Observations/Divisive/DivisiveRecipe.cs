using VarClust.Groupings;
using VarClust.Options;
using VarClust.Results;

namespace VarClust.Observations.Divisive;

/// <param name="ClusterCount">The leaves to grow; null for ten, or as many as there can be.</param>
/// <param name="MinimumSize">The fewest rows in a leaf.</param>
/// <param name="NoScale">Whether numbers keep their own units.</param>
internal sealed record DivisiveRecipe(int? ClusterCount = null, int MinimumSize = 1, bool NoScale = false) : Recipe
{
    private const int DefaultLeafCount = 10;

    private static readonly Option<int> MinimumSizeOption = new("MinimumSize") { Allows = size => size > 0 };

    public static readonly MethodEntry Entry = new()
    {
        Name = "Divisive",
        SavedName = "Divisive",
        Makes = Product.RuleTree,
        Accepts = Accepts.Weights | Accepts.Categories,
        Indices = IndexSet.Inertia,
        Options = [CommonOptions.ClusterCount, MinimumSizeOption, CommonOptions.NoScale],
        Factory = values => new DivisiveRecipe(
            values.Get(CommonOptions.ClusterCount),
            values.Get(MinimumSizeOption) ?? 1,
            values.IsOn(CommonOptions.NoScale)
        ),
    };

    internal override MethodEntry Method => Entry;

    internal override OptionValues Options =>
        OptionValues
            .None.With(CommonOptions.ClusterCount, ClusterCount)
            .With(MinimumSizeOption, MinimumSize)
            .With(CommonOptions.NoScale, NoScale);

    // A minimum size counts rows, so a sample must have as many as the table.
    internal override Resampling Resampling => MinimumSize > 1 ? Resampling.Repeats : Resampling.Weights;

    internal override string Explanation =>
        "DIVCLUS-T starts with all rows in one cluster and splits one cluster at a time with a yes-or-no question "
        + "about one column. It takes the question that explains the most inertia in all the columns together, so "
        + "every cluster has a rule that can be read and applied to new rows.";

    internal override DivisiveTree Fit(Dataset data, Work work)
    {
        if (ClusterCount < 1)
            throw ClusterException.BadArgument(
                "ClusterCountOutOfRange",
                $"-ClusterCount is {ClusterCount}, but a tree has at least 1 leaf.",
                ClusterCount
            );

        var subject = new ObservationSubject(data, !NoScale, work);
        var grower = new TreeGrower(new SplitTable(subject, MinimumSize, work), work);
        (DivisiveStep[] steps, int[] leafOfRow) = grower.Grow(ClusterCount ?? DefaultLeafCount);
        int leafCount = steps.Length + 1;
        if (leafCount < (ClusterCount ?? 2))
        {
            string cause =
                MinimumSize > 1
                    ? $"no question leaves {MinimumSize:N0} rows on both sides"
                    : "there are no more distinct rows";
            work.Warn($"The tree stops at {Wording.Count(leafCount, "leaf", "leaves")}: {cause}.");
        }

        return new DivisiveTree(subject, this, steps, leafOfRow);
    }

    internal override ICuttable Refit(Dataset sample, Work work) => Fit(sample, work);

    internal override bool CouldHaveMade(ClusterResult result) => result is DivisiveTree;
}
