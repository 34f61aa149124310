using VarClust.Groupings;
using VarClust.Results;

namespace VarClust.Observations.Segments;

/// <summary>
/// Finds the clusters of rows that clear gaps part, or else the cut that holds best, or else one cluster.
/// </summary>
internal sealed class SegmentSearch
{
    // These bound the time.
    private const int MostRowsForGaps = 5000;
    private const int MostRowsForCuts = 2000;

    // More segments than this get no further bonus.
    private const int Handful = 5;

    // A count that is worth this share of the best is almost as good.
    private const double AlmostShare = 0.95;

    private readonly int[] _order;
    private readonly Dataset _data;
    private readonly SegmentOptions _options;
    private readonly Work _work;
    private readonly Survey _survey;
    private readonly Dataset _sample;

    public SegmentSearch(Dataset data, SegmentOptions options, Work work)
    {
        work.Begin("Looking for segments");

        // The columns are taken by name, so that their order in the table cannot sway the search.
        _order = [.. Vectors.Sequence(data.Columns.Count).OrderBy(at => data.Columns[at].Name, StringComparer.Ordinal)];
        _data = data = data.WithColumns(_order.Select(variable => data.Columns[variable]).ToArray());
        _options = options;
        _work = work.Nested(work.Threads);

        int[] sorted = RowSample.Sorted(data, _work);
        Dataset Take(int[] rows) => data.Take(rows, null, isResample: true);
        _survey = new(Take(RowSample.ForEvidence(data, sorted, MostRowsForGaps, new(options.Seed))), options, _work);
        _sample = Take(RowSample.InProportion(data, sorted, MostRowsForCuts, new(options.Seed)));
    }

    private SegmentConstants Constants => _options.Constants;

    public Segmentation Find()
    {
        if (_survey.RowCount < 2 * Blobs.FewestRows)
            return Segmentation.One("too few distinct rows to tell clusters from chance");

        DistinctClusters? clusters = _survey.FindDistinct();
        bool hasStructure = clusters is not null || _survey.HasStructure();
        if (hasStructure)
            clusters ??= _survey.FindFaint();
        Segmentation? distinct = clusters is null || clusters.IsLopsided(_work) ? null : Describe(clusters);
        bool hasCategories = !_survey.Informative.All(_survey.IsGraded);
        if (distinct?.Count >= SegmentOptions.MostOverlapping && !hasCategories)
            return distinct;
        if (
            EvenCloud(_survey.Informative.Length > 0 ? _survey.Informative : Vectors.Sequence(_data.Columns.Count))
            is not { } cloud
        )
            return distinct ?? Segmentation.One("no clusters, as the rows are one cloud");

        var cutter = new CloudCutter(cloud, SegmentOptions.MostOverlapping, _options, _work);
        Cut[] cuts = RankedCuts(cutter, cloud.Count);
        if (distinct is not null && (!hasCategories || HoldsWithCategories(clusters!, cutter)))
            return cuts.FirstOrDefault(cut => Refines(cut, cloud, clusters!)) is { } finer
                ? Describe(cloud, finer, null)
                : distinct;
        if (!hasStructure)
            return cuts.FirstOrDefault(cut => Refines(cut, cloud, null)) is { } apart
                ? Describe(cloud, apart, null)
                : Segmentation.One("no clusters, as the rows are one cloud");
        if (cuts is not [Cut best, .. Cut[] others])
            return distinct ?? Segmentation.One("no clusters, as every cut only sets a few rows aside");
        if (cuts.FirstOrDefault(cut => IsSure(cut) && IsDistinct(cloud, cut)) is { } sure)
            return Describe(cloud, sure, null);
        return Describe(cloud, best, others.FirstOrDefault(cut => Worth(cut) >= AlmostShare * Worth(best)));
    }

    /// <summary>Null if the sampled rows cannot make so many segments.</summary>
    public Segmentation? Find(int count)
    {
        if (count == 1)
            return Segmentation.One("");
        DistinctClusters? distinct = _survey.FindDistinct();
        if (distinct?.Clusters.Count != count || distinct.IsLopsided(_work))
            distinct = null;
        if (distinct is not null && _survey.Informative.All(_survey.IsGraded))
            return Describe(distinct);

        foreach (int[] variables in new[] { _survey.Informative, Vectors.Sequence(_data.Columns.Count) })
        {
            if (EvenCloud(variables) is not { } cloud)
                continue;

            var cutter = new CloudCutter(cloud, count, _options, _work);
            if (distinct is not null && HoldsWithCategories(distinct, cutter))
                return Describe(distinct);
            if (cutter.Into(count, _work) is { } cut)
                return Describe(cloud, cut, null);
        }

        return null;
    }

    private Cloud? EvenCloud(int[] variables)
    {
        int[] used = [.. variables.Intersect(Scales.Varying(_sample))];
        var ofVariable = new Coordinate[used.Length][];
        _work.For(used.Length, i => ofVariable[i] = [.. Scales.Even(_sample, used[i], _options.OwnUnits)]);
        Coordinate[] coordinates = [.. ofVariable.SelectMany(some => some)];
        return coordinates.Length == 0 ? null : Cloud.Of(_sample, coordinates, _work);
    }

    private Cut[] RankedCuts(CloudCutter cutter, int rowCount)
    {
        // Twice the rare share, so that a segment is not rare in the whole table either.
        double fewest = Math.Max(Blobs.FewestRows, 2 * Scales.RareShare * rowCount);
        int most = Math.Min(SegmentOptions.MostOverlapping, (int)(rowCount / fewest));
        var cuts = new Cut?[most - 1];
        _work.For(cuts.Length, i => cuts[i] = cutter.Into(most - i, _work.Nested(1)));
        return [.. cuts.OfType<Cut>().Where(cut => cut.Segments.Masses(null).Min() >= fewest).OrderByDescending(Worth)];
    }

    private double Worth(Cut cut) =>
        cut.Agreement * Math.Pow(Math.Min(cut.EffectiveCount, Handful), Constants.DetailBonus);

    private bool IsSure(Cut cut) => cut.Agreement >= Constants.SureAgreement;

    private bool IsDistinct(Cloud cloud, Cut cut) =>
        Blobs.LeastGap(cloud.Points, cut.Segments) >= Constants.GapEvidence;

    // Gaps in a few numbers, such as the steps of a price list, may cut across what the categories say.
    private bool HoldsWithCategories(DistinctClusters distinct, CloudCutter cutter)
    {
        int[] clusterOf = RegionFitter.Fit(distinct.Cloud, distinct.Clusters, _work).Assign(_sample, _work);
        return cutter.Graph.CrossingShare(clusterOf) <= Constants.MostCrossingLinks;
    }

    // A mixture needs fewer rows to show a gap. Where it divides a dominant cluster, any gap will do.
    private bool Refines(Cut cut, Cloud cloud, DistinctClusters? distinct)
    {
        if (!IsSure(cut) || cloud.Along(_survey.IsGraded)?.Blurred(_options.Seed) is not { } graded)
            return false;

        int[][] segments = cut.Segments.AllMembers();
        bool dividesDominant =
            distinct is not null
            && DistinctClusters.Dominates(distinct.Largest.Length, distinct.Cloud.Count)
            && !segments.Any(segment => DistinctClusters.Dominates(segment.Length, cloud.Count));
        return segments.Length > (distinct?.Clusters.Count ?? 1)
            && Blobs.LeastGap(graded.Points, cut.Segments) >= (dividesDominant ? 0 : Constants.GapEvidence)
            && !segments
                .Where(
                    (first, i) => segments[..i].Any(second => Blobs.AreContinuous(graded.Points, first, second, _work))
                )
                .Any();
    }

    private Regions RegionsOf(Cloud cloud, Grouping clusters)
    {
        Regions regions = RegionFitter.Fit(cloud, clusters, _work);
        return regions with
        {
            Coordinates = Array.ConvertAll(regions.Coordinates, at => at with { Variable = _order[at.Variable] }),
        };
    }

    private Segmentation Describe(DistinctClusters distinct)
    {
        string rows =
            _data.CountedRows > MostRowsForGaps ? $"a sample of {Wording.Count(_survey.RowCount, "row")}" : "the rows";
        Regions regions = RegionsOf(distinct.Cloud, distinct.Clusters);
        return new(
            regions,
            Separation.Distinct,
            $"dips in density divide {rows} into {distinct.Clusters.Count} groups"
        );
    }

    private Segmentation Describe(Cloud cloud, Cut cut, Cut? rival)
    {
        bool isDistinct = IsDistinct(cloud, cut);
        string reason =
            $"{cut.Segments.Count} segments hold best"
            + (rival is null ? "" : $", and {rival.Segments.Count} almost as well")
            + (
                isDistinct
                    ? "; dips in density part them"
                    : "; they overlap, so a row near a border could go either way"
            );
        Regions regions = RegionsOf(cloud, cut.Segments);
        return new(regions, isDistinct ? Separation.Distinct : Separation.Overlapping, reason) { Report = cut.Report };
    }
}
