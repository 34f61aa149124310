using VarClust.Groupings;
using VarClust.Merging;
using VarClust.Restarts;
using VarClust.Results;
using VarClust.Variables.Homogeneity;
using VarClust.Variables.Moves;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.KMeans;

/// <param name="ClusterCount">The number of clusters.</param>
/// <param name="StartCount">The number of random starts.</param>
/// <param name="Seed">Null for a search from a given partition.</param>
/// <param name="Initial">Each variable's cluster in that partition.</param>
internal sealed record VariableKMeansRecipe(int ClusterCount, int StartCount, int? Seed, int[]? Initial = null) : Recipe
{
    private const int MostIterations = 10_000;

    // About a fifth of a second for a short table.
    private const int MostColumnsForHierarchy = 2000;

    internal override string Name => nameof(PartitionMethod.KMeans);

    internal override int? RandomSeed => Seed;

    internal override string Explanation =>
        "Each cluster is summed up by one score, its first principal component, and its homogeneity is how much of its variables that score explains. "
        + "Variables move between clusters for as long as that raises the total, and the best of the starts is kept.";

    /// <summary>Starts on few variables cost next to nothing, and only about one in five finds the best partition.</summary>
    public static int DefaultStartCount(int variableCount) => variableCount <= 200 ? 50 : 10;

    public Partition Fit(VariableSubject subject, Work work)
    {
        StartResult best = Search(subject.GetSpace(work), work);
        var grouping = new Grouping(best.Labels);
        return new Partition(subject, this, grouping, subject.Describe(grouping, work)) { Search = best.Report };
    }

    internal override ICuttable Refit(Dataset sample, Work work) =>
        new Grouping(Search(new VariableSubject(sample, work).GetSpace(work), work).Labels);

    private StartResult Search(VariableSpace space, Work work)
    {
        VariableSubject.RequireCount(ClusterCount, space.VariableCount);
        int[]? given = Initial;
        if (given is null && space.Layout.Width <= MostColumnsForHierarchy)
            given = Dendrogram
                .FromLeaves(MergeLoop.Run(new HomogeneityCriterion(space, tracksSecond: false, work), work))
                .Cut(ClusterCount);

        int first = given is null ? 0 : 1;
        return BestOfStarts.Run(Initial is null ? first + StartCount : 1, work, (start, nested) =>
        {
            int[] labels =
                start < first ? [.. given!] : RandomStart(space, new SeededRandom(Seed ?? 0, start - first), nested);
            var search = new Reassignment(space, Vectors.Sequence(labels.Length), labels, nested);
            bool converged = search.Converge(MostIterations / 2, MostIterations);
            return new(labels, search.Homogeneity, new(search.Iterations, converged));
        });
    }

    // Random variables are the first centres, and each keeps its own cluster.
    private int[] RandomStart(VariableSpace space, SeededRandom random, Work work)
    {
        int[] centres = random.Choose(space.VariableCount, ClusterCount);
        Block[] blocks = Array.ConvertAll(centres, centre => space.Create([centre], VariableSpace.ValueTolerance));
        int[] labels = new Loadings(space, blocks, [.. Enumerable.Repeat(-1, space.VariableCount)], work).NextCluster;
        for (int cluster = 0; cluster < centres.Length; cluster++)
            labels[centres[cluster]] = cluster;
        return labels;
    }
}
