using VarClust.Groupings;
using VarClust.Merging;
using VarClust.Options;
using VarClust.Restarts;
using VarClust.Results;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Moves;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.KMeans;

/// <param name="ClusterCount">The number of clusters.</param>
/// <param name="StartCount">The number of random starts; null for the default, which depends on the table.</param>
/// <param name="Seed">Null for a search from a given partition.</param>
/// <param name="Initial">Each variable's cluster in that partition.</param>
internal record VariableKMeansRecipe(int ClusterCount, int? StartCount, int? Seed, int[]? Initial = null)
    : VariableRecipe
{
    private const int MostIterations = 10_000;

    // About a fifth of a second for a short table.
    private const int MostColumnsForHierarchy = 2000;

    // Starts on few variables cost next to nothing, and only about one in five finds the best partition.
    private const int FewVariables = 200;
    private const int StartsForFewVariables = 50;
    private const int StartsForManyVariables = 10;

    public static readonly MethodEntry Entry = new()
    {
        Name = nameof(PartitionMethod.KMeans),
        SavedName = "VariableKMeans",
        Makes = Product.VariablePartition,
        Accepts = Accepts.Weights | Accepts.Categories | Accepts.Matrix,
        Indices = IndexSet.Homogeneity,
        Options =
        [
            CommonOptions.ClusterCount,
            CommonOptions.StartCount,
            CommonOptions.Seed,
            CommonOptions.Initial,
            Trimming.MinimumCorrelation,
        ],
        Factory = Create,
    };

    /// <summary>A variable that correlates less with every score stands alone.</summary>
    public double? MinimumCorrelation { get; init; }

    internal override MethodEntry Method => Entry;

    internal override OptionValues Options =>
        OptionValues
            .None.With(CommonOptions.ClusterCount, ClusterCount)
            .With(CommonOptions.StartCount, StartCount)
            .With(CommonOptions.Seed, Seed)
            .With(CommonOptions.Initial, Initial)
            .With(Trimming.MinimumCorrelation, MinimumCorrelation);

    internal override bool LeavesVariablesAlone => MinimumCorrelation is not null;

    internal override bool HasStart => Initial is not null;

    internal override string Explanation =>
        "Each cluster is summed up by one score, its first principal component, and its homogeneity is how much of "
        + "its variables that score explains. "
        + SearchExplanation;

    private protected string SearchExplanation =>
        "Variables move between clusters for as long as that raises the total, "
        + (
            MinimumCorrelation is double minimum
                ? $"those that correlate below {Wording.Exact(minimum)} with every score stand alone, "
                : ""
        )
        + "and the best of the starts is kept.";

    public static int DefaultStartCount(int variableCount) =>
        variableCount <= FewVariables ? StartsForFewVariables : StartsForManyVariables;

    internal override Partition Fit(VariableSubject subject, Work work)
    {
        VariableKMeansRecipe settled = this with { StartCount = StartCount ?? DefaultStartCount(subject.Items.Count) };
        StartResult best = settled.Search(SpaceOf(subject, work), work);
        var grouping = new Grouping(best.Labels);
        return new Partition(subject, settled, grouping, Describe(subject, grouping, work)) { Search = best.Report };
    }

    internal override ICuttable Refit(Dataset sample, Work work)
    {
        VariableKMeansRecipe recipe = this;
        if (Earlier is not null)
        {
            var start = new Grouping(Earlier.Refit(sample, work).Cut(ClusterCount));
            recipe = this with { ClusterCount = start.Count, Initial = start.ClusterOf };
        }

        return new Grouping(recipe.Search(SpaceOf(new VariableSubject(sample, work), work), work).Labels);
    }

    internal override bool CouldHaveMade(ClusterResult result) =>
        base.CouldHaveMade(result) && (Initial is null ? StartCount > 0 : IsPartitionOf(Initial, result.Subject.Items));

    private protected static VariableKMeansRecipe Create(OptionValues values)
    {
        VariableKMeansRecipe search = values.Get(CommonOptions.Initial) is { } initial
            ? new(initial.Max() + 1, StartCount: 0, Seed: null, initial)
            : new(values.RequireClusterCount(), values.Get(CommonOptions.StartCount), values.Get(CommonOptions.Seed));
        return search with { MinimumCorrelation = values.Get(Trimming.MinimumCorrelation) };
    }

    private protected virtual VariableSpace SpaceOf(VariableSubject subject, Work work) => subject.GetSpace(work);

    private protected virtual MergeStep[] Merges(VariableSpace space, Work work) =>
        MergeLoop.Run(new HomogeneityCriterion(space, tracksSecond: false, work), work);

    private protected virtual StartResult Converge(VariableSpace space, int[] labels, Work work)
    {
        var search = new Reassignment(space, Vectors.Sequence(labels.Length), labels, work);
        bool converged = search.Converge(MostIterations / 2, MostIterations);
        return new(labels, search.Homogeneity, new(search.Iterations, converged));
    }

    private bool IsPartitionOf(int[] labels, LabelList items) =>
        labels.Length == items.Count && labels.Min() == 0 && labels.Distinct().Count() == ClusterCount;

    private StartResult Search(VariableSpace space, Work work)
    {
        VariableSubject.RequireCount(ClusterCount, space.VariableCount);
        int[]? given = Initial ?? CutOfHierarchy(space, work);
        int givenStarts = given is null ? 0 : 1;
        return BestOfStarts.Run(givenStarts + StartCount!.Value, work, (start, nested) =>
        {
            int[] labels =
                start < givenStarts
                    ? [.. given!]
                    : RandomStart(space, new SeededRandom(Seed ?? 0, start - givenStarts), nested);
            StartResult found = Converge(space, labels, nested);
            return MinimumCorrelation is double minimum
                ? new Trimming(space, minimum, IsSigned).Apply(found, nested)
                : found;
        });
    }

    private int[]? CutOfHierarchy(VariableSpace space, Work work)
    {
        if (space.Layout.Width > MostColumnsForHierarchy)
            return null;

        return Dendrogram.FromLeaves(Merges(space, work)).Cut(ClusterCount);
    }

    // Random variables are the first centres, and each keeps its own cluster.
    private int[] RandomStart(VariableSpace space, SeededRandom random, Work work)
    {
        int[] centres = random.Choose(space.VariableCount, ClusterCount);
        Block[] blocks = Array.ConvertAll(centres, centre => space.Create([centre], VariableSpace.ValueTolerance));
        int[] unplaced = [.. Enumerable.Repeat(-1, space.VariableCount)];
        int[] labels = new Loadings(space, blocks, unplaced, work, IsSigned).NextCluster;
        for (int cluster = 0; cluster < centres.Length; cluster++)
            labels[centres[cluster]] = cluster;
        return labels;
    }
}
