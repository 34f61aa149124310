using VarClust.Results;

namespace VarClust.Observations.Segments;

/// <summary>
/// What a sample of the rows shows: which columns matter, whether there is structure, and where the gaps are.
/// </summary>
internal sealed class Survey
{
    // These bound the time. All columns of a wider table are used.
    private const int MostScreened = 300;
    private const int MostRowsForOneColumn = 1000;

    // A column alone needs this much more evidence of a gap, since there may be hundreds.
    private const double LoneColumnFactor = 2;
    private const double FaintFactor = 0.8;

    private readonly Dataset _sample;
    private readonly SegmentOptions _options;
    private readonly Work _work;
    private readonly int[] _varying;
    private readonly double[] _chancesAlone;

    // The graded columns in their own shape; null if there is none.
    private readonly Cloud? _straight;

    public Survey(Dataset sample, SegmentOptions options, Work work)
    {
        _sample = sample;
        _options = options;
        _work = work;
        _varying = Scales.Varying(sample);

        Coordinate[] graded =
        [
            .. _varying.Where(IsGraded).Select(variable => Scales.Straight(sample, variable, options.OwnUnits)),
        ];
        _straight = graded.Length == 0 ? null : Cloud.Of(sample, graded, work).Blurred(options.Seed);

        bool isScreened = _varying.Length <= MostScreened;
        _chancesAlone = isScreened
            ? Dependence.ChanceAlone([.. _varying.Select(variable => sample.Columns[variable])], work)
            : [];
        Informative = isScreened ? FindInformative() : _varying;
    }

    public int RowCount => _sample.RowCount;

    /// <summary>The variables that depend on another, or have a gap of their own.</summary>
    public int[] Informative { get; }

    /// <summary>Whether a gap parts the values of a column.</summary>
    public static bool HasGap(Column column, Work work)
    {
        int[] rows = Rows.Thin(
            Rows.Where(column.AsNumbers().Length, row => !column.IsMissing(row)),
            MostRowsForOneColumn
        );
        column = column.Take(rows);
        if (!Scales.IsGraded(column))
            return false;

        var alone = new Dataset([column], LabelList.Numbered(rows.Length), new TableOrigin(column.Name));
        Cloud line = Cloud.Of(alone, [Scales.Straight(alone, 0, ownUnits: false)], work);
        var usual = new SegmentConstants();
        SegmentConstants strict = usual with
        {
            PeakEvidence = LoneColumnFactor * usual.PeakEvidence,
            GapEvidence = LoneColumnFactor * usual.GapEvidence,
        };
        return DistinctClusters.Find(line.Blurred(SegmentOptions.DefaultSeed), strict, work) is not null;
    }

    public bool IsGraded(int variable) => Scales.IsGraded(_sample.Columns[variable]);

    /// <summary>
    /// Whether the rows are more than one cloud. A category that goes with another column makes groups.
    /// </summary>
    public bool HasStructure()
    {
        bool IsRelatedCategory(int i) =>
            !IsGraded(_varying[i]) && _chancesAlone[i] <= Dependence.Level / _varying.Length;
        return Vectors.Sequence(_chancesAlone.Length).Any(IsRelatedCategory)
            || (InformativeCloud() is { } cloud && Dependence.IsSkewed(cloud.Points, _work));
    }

    /// <summary>The clusters that gaps in the graded columns part; null if there are none.</summary>
    public DistinctClusters? FindDistinct()
    {
        Cloud? informative = InformativeCloud();
        DistinctClusters? found = Richer(null, informative);

        // Few rows may not show that a column matters, so all columns get a try.
        if (found is null && informative?.Coordinates.Length != _straight?.Coordinates.Length)
            found = Richer(found, _straight);

        // The distances between the clusters have shrunk some columns more than others.
        return _options.OwnUnits ? found : Richer(found, found?.Rounded());
    }

    /// <summary>In a table that is known to have structure, a clean gap between shapes needs less evidence.</summary>
    public DistinctClusters? FindFaint()
    {
        if (InformativeCloud() is not { Points.Rows: > 1 and <= DistinctClusters.MostForShapes } cloud)
            return null;

        SegmentConstants lenient = _options.Constants with
        {
            PeakEvidence = FaintFactor * _options.Constants.PeakEvidence,
            MostCrossingLinks = Scales.RareShare,
        };
        return DistinctClusters.Find(cloud, lenient, _work);
    }

    private int[] FindInformative()
    {
        bool[] isKept = new bool[_varying.Length];
        _work.For(isKept.Length, i =>
            isKept[i] = _chancesAlone[i] < Dependence.Level || HasGap(_sample.Columns[_varying[i]], _work.Nested(1))
        );
        return Rows.Take(_varying, Rows.Where(isKept.Length, i => isKept[i]));
    }

    private Cloud? InformativeCloud() => _straight?.Along(variable => Array.BinarySearch(Informative, variable) >= 0);

    private DistinctClusters? Richer(DistinctClusters? found, Cloud? cloud)
    {
        DistinctClusters? other = cloud is null ? null : DistinctClusters.Find(cloud, _options.Constants, _work);
        return other?.Clusters.Count > (found?.Clusters.Count ?? 0) ? other : found;
    }
}
