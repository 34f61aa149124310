using VarClust.Groupings;
using VarClust.Options;
using VarClust.Restarts;
using VarClust.Results;

namespace VarClust.Observations.KMeans;

/// <param name="ClusterCount">The number of clusters.</param>
/// <param name="NoScale">Whether numbers keep their own units.</param>
/// <param name="StartCount">The number of k-means++ starts.</param>
/// <param name="Seed">Null for a search from a given partition.</param>
internal sealed record RowKMeansRecipe(int ClusterCount, bool NoScale, int StartCount, int? Seed) : Recipe
{
    public const int DefaultStartCount = 20;

    // A start's labels, bounds and weights.
    private const double BytesPerRow = 52;

    public static readonly MethodEntry Entry = new()
    {
        Name = "KMeans",
        SavedName = "RowKMeans",
        Makes = Product.RowPartition,
        Accepts = Accepts.Weights | Accepts.Categories,
        Indices = IndexSet.Inertia,
        Options =
        [
            CommonOptions.ClusterCount,
            CommonOptions.NoScale,
            CommonOptions.StartCount,
            CommonOptions.Seed,
            CommonOptions.Initial,
        ],
        Factory = Create,
    };

    /// <summary>
    /// Each row's cluster in a given start. It belongs to these rows only, so it is neither saved nor resampled.
    /// </summary>
    public int[]? Initial { get; init; }

    internal override MethodEntry Method => Entry;

    internal override OptionValues Options =>
        OptionValues
            .None.With(CommonOptions.ClusterCount, ClusterCount)
            .With(CommonOptions.NoScale, NoScale)
            .With(CommonOptions.StartCount, StartCount)
            .With(CommonOptions.Seed, Seed);

    internal override string Explanation =>
        "Each cluster is summed up by its centre, with numbers and categories coded in one space. Rows move between "
        + "clusters for as long as that brings them closer to their centres, and the best of the starts is kept.";

    internal override Partition Fit(Dataset data, Work work)
    {
        var subject = new ObservationSubject(data, !NoScale, work);
        StartResult best = Search(subject, Initial, work);
        var grouping = new Grouping(best.Labels);
        return new Partition(subject, this, grouping, subject.Describe(grouping, work)) { Search = best.Report };
    }

    internal override ICuttable Refit(Dataset sample, Work work) =>
        new Grouping(Search(new ObservationSubject(sample, !NoScale, work), null, work).Labels);

    internal override bool CouldHaveMade(ClusterResult result) =>
        result is Partition { Subject: ObservationSubject } && StartCount > 0;

    private static RowKMeansRecipe Create(OptionValues values)
    {
        int[]? initial = values.Get(CommonOptions.Initial);
        return new(
            initial is null ? values.RequireClusterCount() : initial.Max() + 1,
            values.IsOn(CommonOptions.NoScale),
            values.Get(CommonOptions.StartCount) ?? DefaultStartCount,
            values.Get(CommonOptions.Seed)
        )
        {
            Initial = initial,
        };
    }

    private StartResult Search(ObservationSubject subject, int[]? initial, Work work)
    {
        Dataset data = subject.Data!;
        if (ClusterCount < 1 || ClusterCount > data.RowCount)
            throw OutOfRange(data.RowCount, "row");

        int starts = initial is null ? StartCount : 1;
        Matrix<double> points = subject.Coding.ReadAll(data, work);
        double bytesPerStart = (BytesPerRow * data.RowCount) + ((double)sizeof(double) * ClusterCount * points.Rows);
        MemoryBudget.Require(bytesPerStart * Math.Min(starts, work.Threads), "The k-means search", "Use fewer rows.");
        double[] weights = data.Weights ?? [.. Enumerable.Repeat(1.0, data.RowCount)];
        return BestOfStarts.Run(starts, work, (start, nested) =>
        {
            var run = new KMeansRun(points, weights, ClusterCount, nested);
            if (initial is null)
                SeedCentres(run, start);
            else
                run.StartFrom(initial);
            SearchReport report = run.Run();
            return new(run.Labels, -run.Inertia, report);
        });
    }

    private void SeedCentres(KMeansRun run, int start)
    {
        int found = run.Seed(new SeededRandom(Seed ?? 0, start));
        if (found < ClusterCount)
            throw OutOfRange(found, "distinct row");
    }

    private ClusterException OutOfRange(int most, string noun) =>
        ClusterException.BadArgument(
            "ClusterCountOutOfRange",
            $"-ClusterCount is {ClusterCount}, but {Wording.Count(most, noun)} can make only "
                + $"1 to {most:N0} clusters.",
            ClusterCount
        );
}
