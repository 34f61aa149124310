namespace VarClust.Data;

/// <summary>
/// What was read and what was left out: all that a result remembers of its table when it does not keep the rows.
/// </summary>
internal sealed record TableOrigin(string Name)
{
    public const string PipedName = "the input";

    /// <summary>The marks that are a result's categories only if it lists them as kept.</summary>
    public static readonly string[] CommonMissingTexts = ["", "NA", "N/A", "#N/A", "NAN", "NULL", ".", "?"];

    /// <summary>With frequencies, their total.</summary>
    public int RowCount { get; init; }

    public int DroppedRowCount { get; init; }

    public long MissingCount { get; init; }

    /// <summary>Null when none was given, and the method's own default applies.</summary>
    public MissingAction? MissingAction { get; init; }

    public string? IdColumn { get; init; }

    public string? WeightColumn { get; init; }

    public string? FrequencyColumn { get; init; }

    /// <summary>The column that is not clustered, but ranks representatives and is profiled.</summary>
    public string? Target { get; init; }

    /// <summary>With a target: each analysed column's <see cref="TargetShare"/>, by name.</summary>
    public IReadOnlyDictionary<string, double>? TargetShares { get; init; }

    /// <summary>
    /// The decimal mark, if it was given or the numbers had commas. It settles new rows that do not show their own.
    /// </summary>
    public char? DecimalMark { get; init; }

    /// <summary>The user's own texts for a missing value, which hold for new rows too.</summary>
    public IReadOnlyList<string> MissingValues { get; init; } = [];

    /// <summary>Marks such as NA that are categories in the columns that have them, in new rows too.</summary>
    public IReadOnlyList<string> KeptValues { get; init; } = [];

    public IReadOnlyList<SkippedColumn> SkippedColumns { get; init; } = [];

    /// <summary>What the analysed values have been through, and new rows must go through.</summary>
    public TableTransform? Transform { get; init; }

    /// <summary>The user has said, by -Transform None, that rows are not to be taken for a series.</summary>
    public bool IgnoresTime { get; init; }

    /// <summary>Of a result whose correlations are those of the series' innovations, and not of their levels.</summary>
    public bool OnInnovations { get; init; }

    /// <summary>How the input was transposed or spread, as new rows in the same layout must be.</summary>
    public TableShape? Shape { get; init; }

    /// <summary>Of a result whose loadings and scores are measured within groups of rows.</summary>
    public GroupScales? WithinGroups { get; init; }

    /// <summary>Such as " (as ranks)", to follow the table's size in a heading; empty without a transform.</summary>
    public string UnitsNote => Transform is null ? "" : $" (as {Transform.Units})";

    /// <summary>Whether a category that is spelled as a mark of a missing value is matched all the same.</summary>
    public bool Keeps(string category) =>
        KeptValues.Contains(category, StringComparer.OrdinalIgnoreCase)
        || !CommonMissingTexts.Contains(category, StringComparer.OrdinalIgnoreCase);
}
