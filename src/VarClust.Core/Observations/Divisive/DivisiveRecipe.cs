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
    private const int MostCopiesForWarning = 100_000;

    private static readonly Option<bool> PruneOption = new("Prune");

    private static readonly Option<int> MinimumSizeOption = new("MinimumSize") { Allows = size => size > 0 };

    public static readonly MethodEntry Entry = new()
    {
        Name = "Divisive",
        SavedName = "Divisive",
        Makes = Product.RuleTree,
        Accepts = Accepts.Weights | Accepts.Categories,
        Indices = IndexSet.Inertia,
        Options =
        [
            CommonOptions.ClusterCount,
            MinimumSizeOption,
            CommonOptions.NoScale,
            CommonOptions.Balance,
            PruneOption,
        ],
        Factory = values => new DivisiveRecipe(
            values.Get(CommonOptions.ClusterCount),
            values.Get(MinimumSizeOption) ?? 1,
            values.IsOn(CommonOptions.NoScale)
        )
        {
            Balance = values.ReadBalance(),
            Prune = values.IsOn(PruneOption),
        },
    };

    /// <summary>Whether every variable has the same inertia.</summary>
    public bool Balance { get; init; }

    /// <summary>Whether the questions describe the segments that the Automatic method finds.</summary>
    public bool Prune { get; init; }

    internal override MethodEntry Method => Entry;

    internal override OptionValues Options =>
        OptionValues
            .None.With(CommonOptions.ClusterCount, ClusterCount)
            .With(MinimumSizeOption, MinimumSize)
            .With(CommonOptions.NoScale, NoScale)
            .WithBalance(Balance)
            .With(PruneOption, Prune ? true : null);

    // A minimum size counts rows, so a sample must have as many as the table. Repeats would pass for peaks of density.
    internal override Resampling Resampling =>
        this switch
        {
            { MinimumSize: > 1 } => Resampling.Repeats,
            { Prune: true } => Resampling.Subsample,
            _ => Resampling.Weights,
        };

    internal override string Explanation =>
        Prune
            ? "The rows are first put into segments: the groups that gaps part, or else the few that hold "
                + "best. The tree "
                + "then asks the yes-or-no questions that tell those segments apart best, and stops when more "
                + "add little."
            : "DIVCLUS-T starts with all rows in one cluster and splits one cluster at a time with a yes-or-no "
                + "question "
                + "about one column. It takes the question that explains the most inertia in all the columns "
                + "together, so "
                + "every cluster has a rule that can be read and applied to new rows.";

    private Scaling Scaling => ScalingOptions.Of(NoScale, Balance);

    internal override DivisiveTree Fit(Dataset data, Work work)
    {
        if (ClusterCount < 1)
            throw ClusterException.BadArgument(
                "ClusterCountOutOfRange",
                $"-ClusterCount is {ClusterCount}, but a tree has at least 1 leaf.",
                ClusterCount
            );

        var subject = new ObservationSubject(data, Scaling, work);
        ObservationSubject rows = NeedsCopies(data) ? new(Copies.Repeat(data, "This tree"), Scaling, work) : subject;
        (DivisiveStep[] steps, int[] leafOfRow) = Prune
            ? PrunedTree.Grow(rows, ClusterCount, MinimumSize, work)
            : Grow(rows, work);
        if (rows != subject)
            leafOfRow = new Copies(data.Frequencies!).OfFirstCopies(leafOfRow);
        if (Prune || MinimumSize > 1)
            CountedOnce.Warn(data, Prune ? "The test of -Prune" : "-MinimumSize", work);
        WarnOfEarlyStop(steps.Length + 1, work);
        return new DivisiveTree(subject, this, Array.ConvertAll(steps, step => step.WordedFor(data)), leafOfRow);
    }

    internal override ICuttable Refit(Dataset sample, Work work) => Fit(sample, work);

    internal override bool CouldHaveMade(ClusterResult result) => result is DivisiveTree;

    // Sizes and dips in density are counted row by row. Short of those options, only a warning depends on them.
    private bool NeedsCopies(Dataset data) =>
        data.Frequencies is not null
        && (Prune || MinimumSize > 1 || (!data.IsResample && data.CountedRows <= MostCopiesForWarning));

    private (DivisiveStep[] Steps, int[] LeafOfRow) Grow(ObservationSubject rows, Work work)
    {
        var grower = new TreeGrower(new SplitTable(rows, MinimumSize, work), work);
        (DivisiveStep[] steps, int[] leafOfRow) = grower.Grow(ClusterCount ?? DefaultLeafCount);
        Column[] idle = [.. grower.IdleSteps.Select(step => rows.Data!.Columns[steps[step].Question.Variable])];
        WarnOfIdleSplits(idle, steps.Length, work);
        return (steps, leafOfRow);
    }

    private void WarnOfEarlyStop(int leafCount, Work work)
    {
        if (Prune)
        {
            if (leafCount == 1 && ClusterCount != 1)
                work.Warn(
                    "The data supports no split: the rows are one cloud. To cut it all the same, leave out -Prune."
                );
        }
        else if (leafCount < (ClusterCount ?? 2))
        {
            string cause =
                MinimumSize > 1
                    ? $"no question leaves {MinimumSize:N0} rows on both sides"
                    : "there are no more distinct rows";
            work.Warn($"The tree stops at {Wording.Count(leafCount, "leaf", "leaves")}: {cause}.");
        }
    }

    private void WarnOfIdleSplits(Column[] asked, int splitCount, Work work)
    {
        if (asked.Length == 0)
            return;

        string names = Wording.QuotedList(asked.Select(column => column.Name).Distinct());
        bool isOverweight = Scaling == Scaling.Standard && asked.Any(column => column.Categories.Count > 2);
        work.Warn(
            $"{asked.Length} of {Wording.Count(splitCount, "split")} {(asked.Length == 1 ? "explains" : "explain")} "
                + $"little but the variable asked about: {names}. "
                + "-Prune keeps only the splits that the data supports"
                + (isOverweight ? ", and -Balance stops a variable with many categories from weighing more." : ".")
        );
    }
}
