using System.Diagnostics;

namespace VarClust.Data.Reading;

/// <summary>
/// Makes a Dataset of raw cells: picks the labels, types the columns, and drops the rows and columns that cannot be
/// used.
/// </summary>
internal sealed partial class DatasetBuilder
{
    // The message in ReadWeights states these bounds.
    private const double LeastWeight = 1e-100;
    private const double GreatestWeight = 1e100;

    private readonly RawTable _table;
    private readonly DataOptions _options;
    private readonly Work _work;
    private readonly ColumnRoles _roles;
    private readonly TableCensus _census;
    private readonly Column?[] _columns;
    private readonly Column?[] _constants;
    private readonly string?[] _skipReasons;
    private readonly List<string>?[] _mergedSpellings;

    // Its rows are those that an earlier Dataset kept; those that it dropped do not come back.
    private readonly DatasetSource _source;

    public DatasetBuilder(DatasetSource source, Work work, bool isChunk = false)
    {
        (RawTable table, DataOptions options, _) = source;
        if (!isChunk)
            RowChoice.RequireRows(table.RowCount, table.Name, table.Shape is null ? "" : " once it is reshaped");
        _table = table;
        _options = options;
        _source = source;
        _work = work;
        _roles = new ColumnRoles(table, options);
        _census = new TableCensus(table, source.Markers(options.MissingValue ?? []), work);

        int count = table.Columns.Count;
        for (int i = 0; i < count; i++)
            _census.Columns[i] = AsDeclared(i);
        _columns = new Column?[count];
        _constants = new Column?[count];
        _skipReasons = new string?[count];
        _mergedSpellings = new List<string>?[count];
    }

    private RowChoice Choice => new(_table, _columns, _roles, _options, _work);

    public static Dataset Build(RawTable table, DataOptions options, Work work)
    {
        TotalRow.Check(table, work);
        DatasetSource source = Reshaping.Apply(table, options, work);
        return new DatasetBuilder(source, work).Build();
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

    /// <summary>Why a column of the source is no variable, or null if it is one or was given a type.</summary>
    public string? ReasonToSkip(int index) =>
        _roles.Types[index] is null ? ColumnInference.ReasonToSkip(_census.Columns[index]) : null;

    /// <summary>All rows of a column of the source, as its given or inferred type.</summary>
    public Column ReadTyped(int index)
    {
        ColumnCensus cells = _census.Columns[index];
        return IsTickBox(index) ? TickBoxes.Read(cells) : ReadAs(index, TypeOf(index));
    }

    private ColumnType TypeOf(int index) =>
        _roles.Types[index] ?? (HoldsQuantities(index) ? ColumnType.Numeric : ColumnType.Categorical);

    private Column ReadAs(int index, ColumnType type)
    {
        ColumnCensus cells = _census.Columns[index];
        return type switch
        {
            ColumnType.Numeric => new Column(cells.Name, _census.Numbers.Read(cells), _table.RowCount),
            ColumnType.Categorical => ReadCategories(index),
            ColumnType.Ordinal => ReadOrdinal(cells, _roles.Orders[index]!),
            _ => throw new UnreachableException(),
        };
    }

    private static void WarnOfLostConstants(Dataset data, DataOptions options, Work work)
    {
        if (options.KeptConstants == KeptConstants.None || data.Source is not null || data.Constants.Count > 0)
            return;

        string[] lost =
        [
            .. data
                .SkippedColumns.Where(column => column.Reason == ReadingReport.ConstantReason)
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
        if (_options.Earlier is null && _roles.Weight is null)
            LongTableHint.Warn(_table, _census.Columns, _work);
        int? id = _roles.Id ?? FindLabelColumn();
        _work.For(_columns.Length, i => ReadColumn(i, id), _census.IsLarge);
        LabelList labels = id is int idColumn
            ? RowLabelReader.Read(_table.Columns[idColumn], _table.RowCount, knownDistinct: _roles.Id is null, _work)
            : LabelList.Numbered(_table.RowCount);
        double[]? weights = _roles.Weight is int weight ? ReadWeights(_census.Columns[weight]) : null;
        Column? groups = _roles.Group is int group ? ReadGroups(group) : null;

        var transform = new TrainingTransform(_source, _columns, Keep, _work);
        int[]? usable = transform.BeforeRowsAreDropped(groups);
        RowChoice.RequireRows(
            usable?.Length ?? _table.RowCount,
            _table.Name,
            " with a row before it to take a difference from"
        );
        int[]? kept = Choice.Keep(usable, weights);
        if (kept is not null)
        {
            for (int i = 0; i < _constants.Length; i++)
                _constants[i] = _constants[i]?.Take(kept);
            _work.For(
                _columns.Length,
                i => Keep(i, _columns[i]?.Take(kept).WithoutUnusedCategories()),
                _census.IsLarge
            );
            labels = labels.Take(kept);
            weights = weights is null ? null : Rows.Take(weights, kept);
            groups = groups?.Take(kept).WithoutUnusedCategories();
        }

        TableTransform? transformed = transform.AfterRowsAreDropped(kept, weights, groups);
        List<Column> columns = [.. _columns.OfType<Column>()];
        List<SkippedColumn> skipped = SkippedColumns();
        if (columns.TrueForAll(column => column.IsConstant))
        {
            skipped.AddRange(columns.Select(column => new SkippedColumn(column.Name, ReadingReport.ConstantReason)));
            throw ReadingReport.NoUsableColumn(_table.Name, skipped, NamesOfNumbers().Contains);
        }

        Column? target = _roles.Target is int targetColumn ? ReadTarget(targetColumn, kept) : null;
        long missingCount = columns.Sum(column => (long)column.MissingCount);
        MatrixAsTable.Warn(_table.Name, columns, labels.Count, _work);
        if (transformed is null && !_roles.HasFrequencies)
            RisingColumns.Warn(columns, _work);
        ReadingReport.WarnOfSkipped(skipped, NamesOfNumbers().Contains, _work);
        ReportNumbers();
        ReadingReport.WarnOfMissing(columns, missingCount, _options.MissingAction, _work);
        ReadingReport.WarnOfMerged([.. _mergedSpellings.SelectMany(spellings => spellings ?? [])], _work);

        string? weightColumn = _roles.Weight is null ? null : _table.Columns[_roles.Weight.Value].Name;
        var origin = new TableOrigin(_table.Name)
        {
            RowCount = _roles.HasFrequencies ? (int)weights!.Sum() : labels.Count,
            DroppedRowCount = _table.RowCount - labels.Count,
            SkippedColumns = skipped.AsReadOnly(),
            MissingCount = missingCount,
            MissingAction = _options.MissingAction,
            IdColumn = id is null ? null : _table.Columns[id.Value].Name,
            WeightColumn = _roles.HasFrequencies ? null : weightColumn,
            FrequencyColumn = _roles.HasFrequencies ? weightColumn : null,
            DecimalMark = _census.Numbers.MarkToRemember,
            MissingValues = _options.MissingValue ?? [],
            KeptValues = KeptValues(),
            Transform = transformed,
            Shape = _table.Shape,
            Target = target?.Name,
            TargetShares = target is null
                ? null
                : TargetColumn.Shares(columns, target, weights, _roles.HasFrequencies, _work),
        };
        return new Dataset(columns, labels, origin)
        {
            Weights = weights,
            Groups = groups,
            Target = target,
            Source = _source with { KeptRows = kept },
            Constants = [.. _constants.OfType<Column>()],
        };
    }

    // Among numbers, a mark such as NA can only be a gap, whatever -KeepValue says.
    private ColumnCensus AsDeclared(int index)
    {
        ColumnCensus cells = _census.Columns[index];
        string[] kept = _options.KeepValue ?? [];
        if (_roles.Types[index] == ColumnType.Numeric)
        {
            cells.DropFlags();
            return cells;
        }

        if (_roles.Types[index] == ColumnType.Ordinal)
            return cells.Keeping([.. kept, .. _roles.Orders[index]!]);
        if (kept.Length == 0)
            return cells;

        bool hasCategories =
            _roles.Types[index] is not null || index == _roles.Group || !ColumnInference.IsNumeric(cells);
        return hasCategories ? cells.Keeping(kept) : cells;
    }

    private string[] KeptValues()
    {
        IEnumerable<string> listed = _roles.Orders.SelectMany(order => order ?? []).Concat(_options.KeepValue ?? []);
        return [.. listed.Select(text => text.Trim()).Where(text => CellText.IsMissing(text)).Distinct()];
    }

    // A rebuilt table's blanks are gaps: its tick boxes have their second category spelled out.
    private bool IsTickBox(int index) =>
        !_table.IsRebuilt
        && _roles.Types[index] switch
        {
            null => _table.Shape is null && TickBoxes.IsOne(_census.Columns, index),
            ColumnType.Categorical => TickBoxes.HasOneValueOrBlank(_census.Columns[index]),
            _ => false,
        };

    private HashSet<string> NamesOfNumbers() =>
        [
            .. _census
                .Columns.Where(column => column.WordCount == 0 && !column.Cells.HoldsObjects)
                .Select(column => column.Name),
        ];

    private void ReportNumbers()
    {
        int[] numeric = Rows.Where(_columns.Length, i => _columns[i] is { IsNumeric: true });
        ReadingReport.WarnOfFlags(numeric.Select(i => _census.Columns[i]), _work);

        IEnumerable<Column> inferred = numeric.Where(IsLeftToInference).Select(i => _columns[i]!);
        IEnumerable<Column> keys = inferred.Where(column =>
            ColumnInference.IsNamedAsKey(column.Name)
            && column.Values.ToArray().All(value => double.IsNaN(value) || double.IsInteger(value))
        );
        ReadingReport.WarnOfKeys([.. keys.Select(column => column.Name)], _work);
    }

    private bool HoldsQuantities(int index) =>
        ColumnInference.IsNumeric(_census.Columns[index])
        && !(_table.Shape is null && NumericCodes.AreCategories(_census.Columns[index]));

    private bool IsLeftToInference(int index) =>
        _roles.Types[index] is null && !_roles.Named[index] && _table.Shape is null;

    private int? FindLabelColumn()
    {
        ColumnCensus[] cells = _census.Columns;
        int[] free = Rows.Where(cells.Length, i =>
            !_roles.Excluded[i] && _roles.Types[i] is null && !_roles.HasOtherUse(i)
        );
        int? First(Func<ColumnCensus, bool> test) => free.Where(i => test(cells[i])).Cast<int?>().FirstOrDefault();
        bool CouldLabel(ColumnCensus column) => ColumnInference.CouldLabelRows(column, _table);
        if (First(CouldLabel) is not int label)
            return null;

        // Labels end up in reports and pictures, which get passed on.
        if (ColumnInference.HasEmailAddresses(cells[label]))
            label = First(column =>
                ColumnInference.IsCompleteKey(column)
                || (CouldLabel(column) && !ColumnInference.HasEmailAddresses(column))
            ) ?? label;

        Action<string> tell = _roles.Named[label] ? _work.Warn : _work.Explain;
        tell(
            $"Column {Wording.Quote(cells[label].Name)} labels the rows, and is not analysed. "
                + $"To analyse it, name it in {ReadingReport.TypesFor(cells[label])}."
        );
        return label;
    }

    private void ReadColumn(int index, int? id)
    {
        if (!_roles.Selected[index] || index == id || _roles.HasOtherUse(index))
            return;

        ColumnCensus cells = _census.Columns[index];
        string? reason = ReasonToSkip(index)
            ?? (IsLeftToInference(index) ? NumericCodes.ReasonToSkip(cells, _table) : null);
        if (reason is not null)
        {
            _skipReasons[index] = reason;
            return;
        }

        Keep(index, ReadTyped(index));

        if (_columns[index] is { IsNumeric: true } && cells.TextCounts.Length > 0 && cells.MixesUnits())
        {
            _work.Warn(
                $"Column {Wording.Quote(cells.Name)} mixes currencies, or percentages and other numbers. "
                    + "Signs are dropped, and 25% is read as 0.25."
            );
        }
    }

    private void Keep(int index, Column? column)
    {
        if (column is null || _options.Keeps(column))
        {
            _columns[index] = column;
            return;
        }

        _skipReasons[index] = column.IsAllMissing ? ReadingReport.EmptyReason : ReadingReport.ConstantReason;
        _constants[index] = column.IsAllMissing ? null : column;
        _columns[index] = null;
    }

    private Column ReadCategories(int index)
    {
        var merged = new List<string>();
        _mergedSpellings[index] = merged;
        return CategoryReader.Read(_census.Columns[index], merged);
    }

    private Column ReadOrdinal(ColumnCensus cells, string[] order)
    {
        string[] categories = Array.ConvertAll(order, category => category.Trim());
        if (categories.Distinct(StringComparer.OrdinalIgnoreCase).Count() < Math.Max(2, categories.Length))
            throw ClusterException.BadArgument(
                "InvalidOrder",
                $"-Ordinal must list at least two categories of {Wording.Quote(cells.Name)}, each once.",
                cells.Name
            );

        return CategoryReader.ReadKnown(cells, ColumnType.Ordinal, categories.AsReadOnly(), (text, row) =>
            throw ClusterException.BadData(
                "CategoryNotInOrder",
                $"Column {Wording.Quote(cells.Name)} has {Wording.Quote(text)} on {_table.PlaceOf(row)}, "
                    + "which -Ordinal does not list. Add it to the order, or name it in -MissingValue.",
                cells.Name
            )
        );
    }

    private double[] ReadWeights(ColumnCensus cells)
    {
        double[] weights = _census.Numbers.Read(cells)[.._table.RowCount];
        if (_roles.HasFrequencies)
        {
            FrequencyReader.RequireNoDifferences(_source.Applied?.Kind ?? _options.Transform);
            return FrequencyReader.Checked(weights, cells.Name, _table);
        }

        int badRow = Array.FindIndex(weights, weight => weight is not (0 or (>= LeastWeight and <= GreatestWeight)));
        if (badRow < 0)
            return weights;

        string found = double.IsNaN(weights[badRow]) ? "missing" : Wording.Exact(weights[badRow]);
        throw ClusterException.BadData(
            "InvalidWeight",
            $"The weight in column {Wording.Quote(cells.Name)} on {_table.PlaceOf(badRow)} is {found}. "
                + "A weight must be 0 or a positive number (from 1e-100 to 1e100).",
            cells.Name
        );
    }

    private Column ReadTarget(int index, int[]? kept)
    {
        if (_roles.Types[index] is null)
            TargetColumn.RequireVariable(_census.Columns[index]);
        return TargetColumn.OfKeptRows(ReadTyped(index), kept);
    }

    private Column ReadGroups(int index)
    {
        Column groups = ReadCategories(index);
        if (groups.MissingCount == 0)
            return groups;

        string place = _table.PlaceOf(Array.IndexOf(groups.Codes, Column.MissingCode));
        throw ClusterException.BadData(
            "MissingGroup",
            $"The group in column {Wording.Quote(groups.Name)} is missing on {place}. Fill it in or remove the row.",
            groups.Name
        );
    }

    private List<SkippedColumn> SkippedColumns()
    {
        var skipped = new List<SkippedColumn>();
        for (int i = 0; i < _skipReasons.Length; i++)
        {
            if (_skipReasons[i] is string reason)
                skipped.Add(new(_table.Columns[i].Name, reason));
        }

        return skipped;
    }
}
