using VarClust.Centroids;
using VarClust.Groupings;
using VarClust.Observations.Segments;
using VarClust.Options;
using VarClust.Restarts;
using VarClust.Results;

namespace VarClust.Observations.KMeans;

/// <param name="ClusterCount">The number of clusters; null for as many as the Automatic method finds.</param>
/// <param name="NoScale">Whether numbers keep their own units.</param>
/// <param name="StartCount">The number of k-means++ starts.</param>
/// <param name="Seed">Null for a search from a given partition.</param>
internal sealed record RowKMeansRecipe(int? ClusterCount, bool NoScale, int StartCount, int? Seed) : Recipe
{
    public const int DefaultStartCount = 20;

    // A start's labels, bounds and weights.
    private const double BytesPerRow = 52;

    public static readonly MethodEntry Entry = new()
    {
        Name = nameof(ObservationPartitionMethod.KMeans),
        SavedName = "RowKMeans",
        Makes = Product.RowPartition,
        Accepts = Accepts.Weights | Accepts.Categories,
        Indices = IndexSet.Inertia,
        Options =
        [
            CommonOptions.ClusterCount,
            CommonOptions.NoScale,
            CommonOptions.Balance,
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

    /// <summary>Whether every variable has the same inertia.</summary>
    public bool Balance { get; init; }

    internal override MethodEntry Method => Entry;

    internal override OptionValues Options =>
        OptionValues
            .None.With(CommonOptions.ClusterCount, ClusterCount)
            .With(CommonOptions.NoScale, NoScale)
            .WithBalance(Balance)
            .With(CommonOptions.StartCount, StartCount)
            .With(CommonOptions.Seed, Seed);

    internal override string Explanation =>
        "Each cluster is summed up by its centre, with numbers and categories coded in one space. Rows move between "
        + "clusters for as long as that brings them closer to their centres, and the best of the starts is kept.";

    private Scaling Scaling => ScalingOptions.Of(NoScale, Balance);

    internal override Partition Fit(Dataset data, Work work)
    {
        var subject = new ObservationSubject(data, Scaling, work, Projection);
        (StartResult best, Segmentation? found) = Search(subject, Initial, work);
        if (found is not null)
            CountedOnce.Warn(data, "The evidence for the number of clusters", work);
        var grouping = new Grouping(best.Labels);
        return new Partition(subject, this, grouping, subject.Describe(grouping, work))
        {
            Search = best.Report,
            CountReason = found?.Reason,
        };
    }

    internal override ICuttable Refit(Dataset sample, Work work) =>
        new Grouping(
            Search(
                new ObservationSubject(sample, Scaling, work, Projection?.Refit(sample, work)),
                null,
                work
            ).Best.Labels
        );

    internal override bool CouldHaveMade(ClusterResult result) =>
        result is Partition { Subject: ObservationSubject } && StartCount > 0;

    private static RowKMeansRecipe Create(OptionValues values)
    {
        int[]? initial = values.Get(CommonOptions.Initial);
        return new(
            initial is null ? values.Get(CommonOptions.ClusterCount) : initial.Max() + 1,
            values.IsOn(CommonOptions.NoScale),
            values.Get(CommonOptions.StartCount) ?? DefaultStartCount,
            values.Get(CommonOptions.Seed)
        )
        {
            Initial = initial,
            Balance = values.ReadBalance(),
        };
    }

    private (StartResult Best, Segmentation? Found) Search(ObservationSubject subject, int[]? initial, Work work)
    {
        Dataset data = subject.Placed!;
        if (ClusterCount < 1 || ClusterCount > data.RowCount)
            throw RowCounts.OutOfRange(ClusterCount.Value, data.RowCount, "row");

        var options = new SegmentOptions(NoScale || Projection is not null);
        Segmentation? found = ClusterCount is null ? SeriesSegments.Find(data, options, work) : null;
        int count = ClusterCount ?? found!.Apply(data, work).Segments.Count;
        int starts = initial is null ? StartCount : 1;
        Matrix<double> points = subject.Space.ReadAll(data, work);
        double bytesPerStart = (BytesPerRow * data.RowCount) + ((double)sizeof(double) * count * points.Rows);
        MemoryBudget.Require(bytesPerStart * Math.Min(starts, work.Threads), "The k-means search", "Use fewer rows.");

        double[] weights = data.Weights ?? [.. Enumerable.Repeat(1.0, data.RowCount)];
        StartResult best = BestOfStarts.Run(starts, work, (start, nested) =>
        {
            var run = new KMeansRun(points, weights, count, nested) { HasFrequencies = data.Frequencies is not null };
            if (initial is null)
                SeedCentres(run, start);
            else
                run.StartFrom(initial);
            SearchReport report = run.Run();
            return new(run.Labels, -run.Inertia, report);
        });
        return (best, found);
    }

    private void SeedCentres(KMeansRun run, int start)
    {
        int found = run.Seed(new SeededRandom(Seed ?? 0, start));
        if (found < ClusterCount)
            throw RowCounts.OutOfRange(ClusterCount.Value, found, "distinct row");
    }
}
