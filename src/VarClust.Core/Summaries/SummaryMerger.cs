using VarClust.Reading.Shaping;

namespace VarClust.Summaries;

/// <summary>Merges summaries as they come, so that memory does not grow with their number.</summary>
internal sealed class SummaryMerger
{
    private const int MostNamesListed = 3;

    private readonly List<string> _names = [];

    // How each column was read, and in which table first.
    private readonly Dictionary<string, (string Use, string Table)> _uses = new(StringComparer.OrdinalIgnoreCase);
    private Sums? _sums;
    private TableOrigin? _origin;
    private ClusterException? _firstEmpty;

    /// <summary>Notes a part without rows, which is an error only if no other has any.</summary>
    public void AddEmpty(ClusterException why) => _firstEmpty ??= why;

    public void Add(TableSummary part, Work work)
    {
        TableOrigin origin = part.Table;
        if (_sums is not null)
            RequireSameColumns(part);
        foreach (SummedColumn column in part.Sums.Columns)
            RequireSameUse(column, origin.Name);

        _names.Add(origin.Name);
        _sums = _sums is null ? part.Sums : SumsMerger.Add(_sums, part.Sums, work);
        _origin = _origin is null
            ? origin
            : _origin with
            {
                DroppedRowCount = int.CreateSaturating((long)_origin.DroppedRowCount + origin.DroppedRowCount),
                MissingAction = _origin.MissingAction is null or MissingAction.Impute
                    ? origin.MissingAction ?? _origin.MissingAction
                    : _origin.MissingAction,
                DecimalMark = _origin.DecimalMark ?? origin.DecimalMark,
                MissingValues = [.. _origin.MissingValues.Union(origin.MissingValues)],
                KeptValues = [.. _origin.KeptValues.Union(origin.KeptValues)],
            };
    }

    public TableSummary Finish() =>
        _sums is null
            ? throw _firstEmpty
                ?? ClusterException.BadData("NoRows", "The input has no rows. Give paths, or pipe in a data reader.")
            : new(_sums, _origin! with { Name = Wording.List(_names.Distinct(), MostNamesListed) });

    private static string? UseOf(SummedColumn column) =>
        column switch
        {
            { SkipReason: not null } => "left out",
            { Type: ColumnType.Numeric } => "numeric",
            { Type: ColumnType.Categorical } => "categorical",
            { Type: ColumnType.Ordinal } => $"ordered as {string.Join(", ", column.Categories)}",
            _ => null,
        };

    private static string Weighting(TableOrigin origin) =>
        origin switch
        {
            { WeightColumn: string name } => $"the weights {Wording.Quote(name)}",
            { FrequencyColumn: string name } => $"the frequencies {Wording.Quote(name)}",
            _ => "no weights",
        };

    private static ClusterException Disagree(string message, string target) =>
        ClusterException.BadData("ColumnsDisagree", message, target);

    private void RequireSameColumns(TableSummary part)
    {
        string name = part.Table.Name;
        if (!Weighting(_origin!).Equals(Weighting(part.Table), StringComparison.OrdinalIgnoreCase))
            throw Disagree(
                $"{_names[0]} has {Weighting(_origin!)}, but {name} has {Weighting(part.Table)}. Sum both alike.",
                name
            );

        RequireAll(_sums!, _names[0], part.Sums, name);
        RequireAll(part.Sums, name, _sums!, _names[0]);
    }

    private static void RequireAll(Sums owner, string ownerName, Sums other, string otherName)
    {
        string[] lacking =
        [
            .. owner
                .Columns.Where(column => column.SkipReason != ChunkColumn.LabelReason)
                .Select(column => column.Name)
                .Except(other.Columns.Select(column => column.Name), StringComparer.OrdinalIgnoreCase),
        ];
        if (lacking.Length > 0)
            throw Disagree(
                $"{otherName} lacks {Wording.QuotedList(lacking)}, which {ownerName} has. Choose the columns that "
                    + "all files share with -Property.",
                otherName
            );
    }

    private void RequireSameUse(SummedColumn column, string table)
    {
        if (UseOf(column) is not string use || _uses.TryAdd(column.Name, (use, table)))
            return;

        (string earlier, string earlierTable) = _uses[column.Name];
        if (!use.Equals(earlier, StringComparison.OrdinalIgnoreCase))
            throw Disagree(
                $"Column {Wording.Quote(column.Name)} is {earlier} in {earlierTable}, but {use} in {table}. Name it "
                    + "in -Numeric, -Categorical or -ExcludeProperty.",
                column.Name
            );
    }
}
