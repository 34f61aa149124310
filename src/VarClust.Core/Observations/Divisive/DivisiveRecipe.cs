using VarClust.Groupings;
using VarClust.Results;

namespace VarClust.Observations.Divisive;

/// <param name="ClusterCount">The leaves to grow; null for ten, or as many as there can be.</param>
/// <param name="MinimumSize">The fewest rows in a leaf.</param>
/// <param name="NoScale">Whether numbers keep their own units.</param>
internal sealed record DivisiveRecipe(int? ClusterCount = null, int MinimumSize = 1, bool NoScale = false) : Recipe
{
    private const int DefaultLeafCount = 10;

    internal override string Name => "Divisive";

    // A minimum size counts rows, so a sample must have as many as the table.
    internal override Resampling Resampling => MinimumSize > 1 ? Resampling.Repeats : Resampling.Weights;

    internal override string Explanation =>
        "DIVCLUS-T starts with all rows in one cluster and splits one cluster at a time with a yes-or-no question about one column. "
        + "It takes the question that explains the most inertia in all the columns together, so every cluster has a rule that can be read and applied to new rows.";

    public DivisiveTree Fit(Dataset data, Work work)
    {
        if (ClusterCount < 1)
            throw ClusterException.BadArgument(
                "ClusterCountOutOfRange",
                $"-ClusterCount is {ClusterCount}, but a tree has at least 1 leaf.",
                ClusterCount
            );

        var subject = new ObservationSubject(data, !NoScale, work);
        (DivisiveStep[] steps, int[] leafOfRow) = new TreeGrower(new SplitTable(subject, MinimumSize, work), work).Grow(
            ClusterCount ?? DefaultLeafCount
        );
        if (steps.Length + 1 < (ClusterCount ?? 2))
        {
            work.Warn(
                $"The tree stops at {Wording.Count(steps.Length + 1, "leaf", "leaves")}: "
                    + (
                        MinimumSize > 1
                            ? $"no question leaves {MinimumSize:N0} rows on both sides."
                            : "there are no more distinct rows."
                    )
            );
        }

        return new DivisiveTree(subject, this, steps, leafOfRow);
    }

    internal override ICuttable Refit(Dataset sample, Work work) => Fit(sample, work);
}
