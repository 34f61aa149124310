using VarClust.Groupings;
using VarClust.Options;
using VarClust.Results;

namespace VarClust.Observations.Segments;

/// <summary>The Automatic method for rows.</summary>
/// <param name="ClusterCount">The number of segments; null to find it.</param>
internal sealed record SegmentRecipe(int? ClusterCount = null) : Recipe
{
    public static readonly MethodEntry Entry = new()
    {
        Name = nameof(ObservationPartitionMethod.Automatic),
        SavedName = "RowAutomatic",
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
        ],
        DefaultSeed = SegmentOptions.DefaultSeed,
        Factory = values => new SegmentRecipe(values.Get(CommonOptions.ClusterCount))
        {
            Balance = values.ReadBalance(),
            Search = new(
                values.IsOn(CommonOptions.NoScale),
                values.Get(CommonOptions.StartCount) ?? SegmentOptions.DefaultStartCount,
                values.Get(CommonOptions.Seed) ?? SegmentOptions.DefaultSeed
            ),
        },
    };

    /// <summary>Only for the inertia that is reported. The search always balances the variables.</summary>
    public bool Balance { get; init; }

    public SegmentOptions Search { get; init; } = new();

    internal override MethodEntry Method => Entry;

    internal override OptionValues Options =>
        OptionValues
            .None.With(CommonOptions.ClusterCount, ClusterCount)
            .With(CommonOptions.NoScale, Search.OwnUnits)
            .WithBalance(Balance)
            .With(CommonOptions.StartCount, Search.StartCount)
            .With(CommonOptions.Seed, Search.Seed);

    internal override string Explanation =>
        "Where clear gaps part the rows, the segments are the groups between them, of any shape. Otherwise the skew is "
        + "taken out of each column, and the segments are the few on which several clustering methods agree best.";

    // Repeated rows would pass for peaks of density.
    internal override Resampling Resampling => Resampling.Subsample;

    internal override Partition Fit(Dataset data, Work work)
    {
        var subject = new ObservationSubject(data, ScalingOptions.Of(Search.OwnUnits, Balance), work, Projection);
        Segmentation found = Find(subject.Placed!, work);
        (Grouping segments, Regions regions) = found.Apply(subject.Placed!, work);
        if (ClusterCount is null)
            CountedOnce.Warn(data, "The evidence for the number of clusters", work);
        else if (segments.Count < ClusterCount)
            work.Warn(
                $"Only {segments.Count} of the {ClusterCount} segments have rows. -Method KMeans gives the "
                    + "count exactly."
            );

        return new Partition(subject, this, segments, subject.Describe(segments, work))
        {
            Search = found.Report,
            CountReason = ClusterCount is null ? found.Reason : null,
            Separation = found.Separation,
            Regions = regions,
            Notes = Notes(subject.Placed!, regions),
        };
    }

    internal override ICuttable Refit(Dataset sample, Work work)
    {
        Dataset placed = Projection?.Refit(sample, work).Apply(sample, work) ?? sample;
        return Find(placed, work).Apply(placed, work).Segments;
    }

    internal override bool CouldHaveMade(ClusterResult result) =>
        result is Partition { Subject: ObservationSubject, Regions: not null } && Search.StartCount > 0;

    private static string[] Notes(Dataset data, Regions regions)
    {
        if (regions.Centres.Length == 1)
            return ["To cut the rows all the same, give -ClusterCount."];

        HashSet<int> used = [.. regions.Coordinates.Select(coordinate => coordinate.Variable)];
        string[] unused =
        [
            .. data.Columns.Where((_, variable) => !used.Contains(variable)).Select(column => column.Name),
        ];
        return unused.Length == 0 ? [] : [$"Not needed to find the segments: {Wording.QuotedList(unused)}."];
    }

    private Segmentation Find(Dataset placed, Work work)
    {
        if (ClusterCount < 1 || ClusterCount > placed.CountedRows)
            throw RowCounts.OutOfRange(ClusterCount.Value, placed.CountedRows, "row");

        SegmentOptions options = Search with { OwnUnits = Search.OwnUnits || Projection is not null };
        if (ClusterCount is not int count)
            return SeriesSegments.Find(placed, options, work);
        return new SegmentSearch(placed, options, work).Find(count)
            ?? throw ClusterException.BadArgument(
                "ClusterCountOutOfRange",
                $"-ClusterCount is {count}, but the rows that were sampled have fewer distinct values. Give a "
                    + "lower count, or use -Method KMeans.",
                count
            );
    }
}
