using VarClust.Reading.Cells;
using VarClust.Reading.Layout;
using VarClust.Reading.Shaping.Reshapes;
using VarClust.Reading.Shaping.Sources;
using VarClust.Reading.Shaping.Transforms;
using VarClust.Reading.Typing;
using VarClust.Reading.Typing.Rules;

namespace VarClust.Reading.Shaping;

/// <summary>
/// The way into Shaping: makes a Dataset of a table, by its columns' roles and the rows that can be used.
/// </summary>
internal sealed class DatasetBuilder
{
    // Its rows are those that an earlier Dataset kept; those that it dropped do not come back.
    private readonly DatasetSource _source;
    private readonly ITable _table;
    private readonly DataOptions _options;
    private readonly Work _work;
    private readonly RoledTable _roled;
    private readonly Column?[] _columns;
    private readonly Column?[] _constants;
    private readonly string?[] _skipReasons;
    private readonly bool _isLarge;

    private DatasetBuilder(DatasetSource source, Work work)
    {
        (_table, _options, _) = _source = source;
        RowChoice.RequireRows(_table.RowCount, _table.Name, _table.Shape is null ? "" : " once it is reshaped");
        _work = work;
        _roled = new(source, work);

        int count = Roles.Types.Length;
        _columns = new Column?[count];
        _constants = new Column?[count];
        _skipReasons = new string?[count];
        _isLarge = TableSize.IsWorthThreads(_table.RowCount, count);
    }

    private ColumnRoles Roles => _roled.Roles;

    private TypedTable Typed => _roled.Typed;

    public static Dataset Build(RawTable table, DataOptions options, Work work)
    {
        TableFinder.DropSummaryRows(table, work);
        return new DatasetBuilder(Reshaping.Apply(table, options, work), work).Build();
    }

    /// <summary>The Dataset with more options applied, or itself when none is given.</summary>
    public static Dataset Refine(Dataset data, DataOptions options, Work work)
    {
        WarnOfLostConstants(data, options, work);
        bool hasRightColumns = data.Columns.All(options.Keeps) && !data.Constants.Any(options.Keeps);
        if (options.FirstGiven is null && hasRightColumns)
            return data;
        TrainingTransform.RequireSameKind(data, options.Transform);
        return new DatasetBuilder(Reshaping.Refine(data, options, work), work).Build();
    }

    private static void WarnOfLostConstants(Dataset data, DataOptions options, Work work)
    {
        if (options.KeptConstants == KeptConstants.None || data.Source is not null || data.Constants.Count > 0)
            return;

        string[] lost =
        [
            .. data
                .SkippedColumns.Where(column => column.Reason == SkippedColumn.Constant)
                .Select(column => column.Name),
        ];
        if (lost.Length > 0)
            work.Warn(
                $"This metric counts constant columns, but the table was saved without {Wording.QuotedList(lost)}. "
                    + $"Start from {data.Origin.Name} itself to include them."
            );
    }

    private Dataset Build()
    {
        if (_options.Earlier is null && Roles.Weight is null && Typed is TypedCells cells)
            LongTableHint.Warn(_source.Cells!, cells.Census, _work);
        int? id = Roles.Id ?? _roled.FindLabelColumn();
        _work.For(_columns.Length, i => ReadColumn(i, id), _isLarge);
        LabelList labels = id is int idColumn
            ? Typed.ReadLabels(idColumn, areDistinct: Roles.Id is null)
            : LabelList.Numbered(_table.RowCount);
        double[]? weights = _roled.ReadWeights();
        Column? groups = Roles.Group is int group ? ReadGroups(group) : null;

        Lazy<Timeline?>? times = Typed.FindTimes(id, isGrouped: groups is not null);

        var transform = new TrainingTransform(_source, _columns, Keep, _work);
        int[]? usable = transform.BeforeRowsAreDropped(groups, times);
        RowChoice.RequireRows(
            usable?.Length ?? _table.RowCount,
            _table.Name,
            " with a row before it to take a difference from"
        );
        int[]? kept = new RowChoice(_table, _columns, Roles, _options, _work).Keep(usable, weights);
        if (kept is not null)
        {
            KeepRows(kept);
            labels = labels.Take(kept);
            weights = weights is null ? null : Rows.Take(weights, kept);
            groups = groups?.Take(kept).WithoutUnusedCategories();
        }

        TableTransform? transformed = transform.AfterRowsAreDropped(kept, weights, groups);
        List<Column> columns = [.. _columns.OfType<Column>()];
        List<SkippedColumn> skipped = SkippedColumns();
        if (columns.TrueForAll(column => column.IsConstant))
        {
            skipped.AddRange(columns.Select(column => new SkippedColumn(column.Name, SkippedColumn.Constant)));
            throw ReadingReport.NoUsableColumn(_table.Name, skipped, NamesOfNumbers().Contains);
        }

        Column? target = Roles.Target is int targetColumn ? TargetColumn.Read(Typed, targetColumn, Roles, kept) : null;
        bool ignoresTime = _options.Transform == ColumnTransform.None;
        long missingCount = columns.Sum(column => (long)column.MissingCount);
        MatrixAsTable.Warn(_table.Name, columns, labels.Count, _work);
        if (transformed is null && !Roles.HasFrequencies && !ignoresTime)
            RisingColumns.Warn(columns, times, _work);
        ReadingReport.TellOfSkipped(skipped, NamesOfNumbers().Contains, _work);
        ReportNumbers();
        ReadingReport.TellOfMissing(columns, _table.RowCount, missingCount, _options.MissingAction, _work);

        TableOrigin origin = _roled.Origin(id) with
        {
            RowCount = Roles.HasFrequencies ? (int)weights!.Sum() : labels.Count,
            DroppedRowCount = _table.RowCount - labels.Count,
            SkippedColumns = skipped.AsReadOnly(),
            MissingCount = missingCount,
            Transform = transformed,
            IgnoresTime = ignoresTime,
            Target = target?.Name,
            TargetShares = target is null
                ? null
                : TargetColumn.Shares(columns, target, weights, Roles.HasFrequencies, _work),
        };
        return new Dataset(columns, labels, origin)
        {
            Weights = weights,
            Groups = groups,
            Target = target,
            LazyTimeline = times is null || kept is null ? times : new(() => times.Value?.Take(kept)),
            Source = _source with { KeptRows = kept },
            Constants = [.. _constants.OfType<Column>()],
        };
    }

    private void ReadColumn(int index, int? id)
    {
        if (!Roles.Selected[index] || index == id || Roles.HasOtherUse(index))
            return;

        _skipReasons[index] = Typed.ReasonToSkip(index);
        if (_skipReasons[index] is null)
            Keep(index, Typed.Read(index));
    }

    private void Keep(int index, Column? column)
    {
        if (column is null || _options.Keeps(column))
        {
            _columns[index] = column;
            return;
        }

        _skipReasons[index] = column.IsAllMissing ? SkippedColumn.Empty : SkippedColumn.Constant;
        _constants[index] = column.IsAllMissing ? null : column;
        _columns[index] = null;
    }

    private void KeepRows(int[] kept)
    {
        for (int i = 0; i < _constants.Length; i++)
            _constants[i] = _constants[i]?.Take(kept);
        _work.For(_columns.Length, i => Keep(i, _columns[i]?.Take(kept).WithoutUnusedCategories()), _isLarge);
    }

    private Column ReadGroups(int index)
    {
        Column groups = Typed.Read(index, ColumnType.Categorical);
        if (groups.MissingCount == 0)
            return groups;

        string place = _table.PlaceOf(Array.IndexOf(groups.Codes, Column.MissingCode));
        throw ClusterException.BadData(
            "MissingGroup",
            $"The group in column {Wording.Quote(groups.Name)} is missing on {place}. Fill it in or remove the row.",
            groups.Name
        );
    }

    private HashSet<string> NamesOfNumbers() =>
        [.. Rows.Where(_columns.Length, Typed.HoldsOnlyNumbers).Select(index => Roles.NameOf(index)!)];

    private void ReportNumbers()
    {
        int[] numeric = Rows.Where(_columns.Length, i => _columns[i] is { IsNumeric: true });
        Typed.Report(numeric);
        if (_source.Cells is not { Shape: null })
            return;

        IEnumerable<Column> keys = numeric
            .Where(index => Roles.Types[index] is null && !Roles.Named[index])
            .Select(index => _columns[index]!)
            .Where(column =>
                Keys.IsNamedAsKey(column.Name)
                && column.Values.ToArray().All(value => double.IsNaN(value) || double.IsInteger(value))
            );
        ReadingReport.WarnOfKeys([.. keys.Select(column => column.Name)], _work);
    }

    private List<SkippedColumn> SkippedColumns()
    {
        var skipped = new List<SkippedColumn>();
        for (int i = 0; i < _skipReasons.Length; i++)
        {
            if (_skipReasons[i] is string reason)
                skipped.Add(new(Roles.NameOf(i)!, reason));
        }

        return skipped;
    }
}
