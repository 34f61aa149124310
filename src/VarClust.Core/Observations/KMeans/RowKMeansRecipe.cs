using VarClust.Groupings;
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

    internal override string Name => "KMeans";

    internal override int? RandomSeed => Seed;

    internal override string Explanation =>
        "Each cluster is summed up by its centre, with numbers and categories coded in one space. "
        + "Rows move between clusters for as long as that brings them closer to their centres, and the best of the starts is kept.";

    public Partition Fit(Dataset data, int[]? initial, Work work)
    {
        var subject = new ObservationSubject(data, !NoScale, work);
        StartResult best = Search(subject, initial, work);
        var grouping = new Grouping(best.Labels);
        return new Partition(subject, this, grouping, subject.Describe(grouping, work)) { Search = best.Report };
    }

    internal override ICuttable Refit(Dataset sample, Work work) =>
        new Grouping(Search(new ObservationSubject(sample, !NoScale, work), null, work).Labels);

    private StartResult Search(ObservationSubject subject, int[]? initial, Work work)
    {
        Dataset data = subject.Data!;
        if (ClusterCount < 1 || ClusterCount > data.RowCount)
            throw OutOfRange(data.RowCount, "row");

        int starts = initial is null ? StartCount : 1;
        Matrix<double> points = subject.Coding.ReadAll(data, work);
        MemoryBudget.Require(
            ((52.0 * data.RowCount) + (8.0 * ClusterCount * points.Rows)) * Math.Min(starts, work.Threads),
            "The k-means search",
            "Use fewer rows."
        );
        double[] weights = data.Weights ?? [.. Enumerable.Repeat(1.0, data.RowCount)];
        return BestOfStarts.Run(starts, work, (start, nested) =>
        {
            var run = new KMeansRun(points, weights, ClusterCount, nested);
            if (initial is not null)
                run.StartFrom(initial);
            else if (run.Seed(new SeededRandom(Seed ?? 0, start)) is int found && found < ClusterCount)
                throw OutOfRange(found, "distinct row");
            SearchReport report = run.Run();
            return new(run.Labels, -run.Inertia, report);
        });
    }

    private ClusterException OutOfRange(int most, string noun) =>
        ClusterException.BadArgument(
            "ClusterCountOutOfRange",
            $"-ClusterCount is {ClusterCount}, but {Wording.Count(most, noun)} can make only 1 to {most:N0} clusters.",
            ClusterCount
        );
}
