namespace VarClust.Data.Reading;

/// <summary>Makes a Dataset of raw cells: picks the labels, types the columns, and drops the rows and columns that cannot be used.</summary>
internal sealed class DatasetBuilder
{
    private readonly RawTable _table;
    private readonly DataOptions _options;
    private readonly Work _work;
    private readonly ColumnRoles _roles;
    private readonly TableCensus _census;
    private readonly Column?[] _columns;
    private readonly string?[] _skipReasons;
    private readonly List<string>?[] _mergedSpellings;

    // The rows that an earlier Dataset kept; those that it dropped do not come back.
    private readonly int[]? _earlierRows;

    private DatasetBuilder(RawTable table, DataOptions options, int[]? earlierRows, Work work)
    {
        (_table, _options, _earlierRows, _work) = (table, options, earlierRows, work);
        _roles = new ColumnRoles(table, options);
        _census = new TableCensus(table, options.MissingValue ?? [], work);
        int count = table.Columns.Count;
        (_columns, _skipReasons, _mergedSpellings) = (new Column?[count], new string?[count], new List<string>?[count]);
    }

    public static Dataset Build(RawTable table, DataOptions options, Work work)
    {
        TotalRow.Check(table, work);
        RequireRows(table.RowCount, table.Name, "");
        return new DatasetBuilder(table, options, null, work).Build();
    }

    /// <summary>The Dataset with more options applied, or itself when none is given.</summary>
    public static Dataset Refine(Dataset data, DataOptions options, Work work)
    {
        if (options.FirstGiven is null)
            return data;
        DatasetSource source = DatasetSource.Of(data);
        return new DatasetBuilder(source.Table, options.Over(source.Options), source.KeptRows, work).Build();
    }

    private static void RequireRows(int count, string name, string reason)
    {
        if (count < 2)
            throw ClusterException.BadData(
                count == 0 ? "NoRows" : "TooFewRows",
                $"{name} has {(count == 0 ? "no row" : "only one row")} of data{reason}. Clustering needs at least two.",
                name
            );
    }

    private Dataset Build()
    {
        int? id = _roles.Id ?? FindLabelColumn();
        _work.For(_columns.Length, i => ReadColumn(i, id), _census.IsLarge);
        LabelList labels = id is int at
            ? RowLabelReader.Read(_table.Columns[at], _table.RowCount, _roles.Id is null, _work)
            : LabelList.Numbered(_table.RowCount);
        double[]? weights = _roles.Weight is int weight ? ReadWeights(_census.Columns[weight]) : null;
        Column? groups = _roles.Group is int group ? ReadGroups(group) : null;
        int[]? kept = KeepRows(weights);
        if (kept is not null)
        {
            _work.For(
                _columns.Length,
                i => Keep(i, _columns[i]?.Take(kept).WithoutUnusedCategories()),
                _census.IsLarge
            );
            (labels, weights, groups) = (
                labels.Take(kept),
                weights is null ? null : Rows.Take(weights, kept),
                groups?.Take(kept).WithoutUnusedCategories()
            );
        }

        List<Column> columns = [.. _columns.OfType<Column>()];
        var origin = new TableOrigin(_table.Name)
        {
            RowCount = labels.Count,
            DroppedRowCount = _table.RowCount - labels.Count,
            SkippedColumns = ReportSkipped(columns.Count).AsReadOnly(),
            MissingCount = ReportMissing(columns),
            IdColumn = id is null ? null : _table.Columns[id.Value].Name,
            WeightColumn = _roles.Weight is null ? null : _table.Columns[_roles.Weight.Value].Name,
            DecimalMark = _census.Numbers.MarkToRemember,
            MissingValues = _options.MissingValue ?? [],
        };
        string[] merged = [.. _mergedSpellings.SelectMany(spellings => spellings ?? [])];
        if (merged.Length > 0)
            _work.Warn(
                $"Categories that differ only by case or outer spaces are taken as one: {Wording.List(merged, 4)}."
            );
        return new Dataset(columns, labels, origin)
        {
            Weights = weights,
            Groups = groups,
            Source = new(_table, _options, kept),
        };
    }

    private int? FindLabelColumn()
    {
        for (int i = 0; i < _columns.Length; i++)
        {
            if (
                !_roles.Excluded[i]
                && _roles.Types[i] is null
                && !_roles.HasOtherUse(i)
                && ColumnInference.CouldLabelRows(_census.Columns[i], _table)
            )
            {
                Action<string> tell = _roles.Named[i] ? _work.Warn : _work.Explain;
                tell(
                    $"Column {Wording.Quote(_table.Columns[i].Name)} labels the rows, and is not analysed. To analyse it, name it in -Numeric or -Categorical."
                );
                return i;
            }
        }

        return null;
    }

    private void ReadColumn(int index, int? id)
    {
        if (!_roles.Selected[index] || index == id || _roles.HasOtherUse(index))
            return;

        ColumnCensus cells = _census.Columns[index];
        if (_roles.Types[index] is null && (_skipReasons[index] = ColumnInference.ReasonToSkip(cells)) is not null)
            return;

        Keep(
            index,
            (
                _roles.Types[index] ?? (ColumnInference.IsNumeric(cells) ? ColumnType.Numeric : ColumnType.Categorical)
            ) switch
            {
                ColumnType.Numeric => new Column(cells.Name, _census.Numbers.Read(cells), _table.RowCount),
                ColumnType.Categorical => CategoryReader.Read(cells, _mergedSpellings[index] = []),
                _ => ReadOrdinal(cells, _roles.Orders[index]!),
            }
        );
        if (_columns[index] is { IsNumeric: true } && cells.TextCounts.Length > 0 && cells.MixesUnits())
            _work.Warn(
                $"Column {Wording.Quote(cells.Name)} mixes currencies, or percentages and other numbers. Signs are dropped, and 25% is read as 0.25."
            );
    }

    private void Keep(int index, Column? column)
    {
        if (column is { IsConstant: true })
            _skipReasons[index] =
                column.MissingCount == (column.IsNumeric ? column.Values.Length : column.Codes.Length)
                    ? "empty"
                    : "constant";
        _columns[index] = column is { IsConstant: false } ? column : null;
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
                $"Column {Wording.Quote(cells.Name)} has {Wording.Quote(text)} on {_table.PlaceOf(row)}, which -Ordinal does not list. Add it to the order, or name it in -MissingValue.",
                cells.Name
            )
        );
    }

    private double[] ReadWeights(ColumnCensus cells)
    {
        double[] weights = _census.Numbers.Read(cells)[.._table.RowCount];
        int bad = Array.FindIndex(weights, weight => weight is not (0 or (>= 1e-100 and <= 1e100)));
        return bad < 0
            ? weights
            : throw ClusterException.BadData(
                "InvalidWeight",
                $"The weight in column {Wording.Quote(cells.Name)} on {_table.PlaceOf(bad)} is {(double.IsNaN(weights[bad]) ? "missing" : Wording.Exact(weights[bad]))}. "
                    + "A weight must be 0 or a positive number (from 1e-100 to 1e100).",
                cells.Name
            );
    }

    private Column ReadGroups(int index)
    {
        Column groups = CategoryReader.Read(_census.Columns[index], _mergedSpellings[index] = []);
        return groups.MissingCount == 0
            ? groups
            : throw ClusterException.BadData(
                "MissingGroup",
                $"The group in column {Wording.Quote(groups.Name)} is missing on {_table.PlaceOf(Array.IndexOf(groups.Codes, -1))}. Fill it in or remove the row.",
                groups.Name
            );
    }

    private int[]? KeepRows(double[]? weights)
    {
        MissingAction action = _options.MissingAction ?? MissingAction.Impute;
        if (weights is null && action == MissingAction.Impute)
            return _earlierRows;

        int[] all = _earlierRows ?? Vectors.Sequence(_table.RowCount),
            weighted = Array.FindAll(all, row => weights is null || weights[row] > 0);
        if (weighted.Length < all.Length)
            _work.Warn($"Left out {Wording.Count(all.Length - weighted.Length, "row")} of weight 0.");
        RequireRows(weighted.Length, _table.Name, " with a positive weight");

        Column[] gapped =
            action == MissingAction.Impute
                ? []
                : [.. _columns.OfType<Column>().Where(column => column.MissingCount > 0)];
        int[] complete = Array.FindAll(weighted, row => Array.Find(gapped, column => column.IsMissing(row)) switch
            {
                null => true,
                _ when action == MissingAction.DropRow => false,
                Column column => throw ClusterException.BadData(
                    "MissingValue",
                    $"Column {Wording.Quote(column.Name)} of {_table.Name} has a missing value on {_table.PlaceOf(row)}. Fill it in, or use -MissingAction Impute or DropRow.",
                    column.Name
                ),
            });
        RequireRows(complete.Length, _table.Name, $" without a missing value (most are in {MostMissing(gapped)})");
        if (complete.Length < weighted.Length)
            _work.Warn(
                $"Dropped {weighted.Length - complete.Length:N0} of {Wording.Count(weighted.Length, "row")} for their missing values."
            );
        return complete.Length == _table.RowCount ? null : complete;
    }

    private List<SkippedColumn> ReportSkipped(int usable)
    {
        var skipped = new List<SkippedColumn>();
        for (int i = 0; i < _skipReasons.Length; i++)
        {
            if (_skipReasons[i] is string reason)
                skipped.Add(new(_table.Columns[i].Name, reason));
        }

        if (usable > 0 && skipped.Count == 0)
            return skipped;

        string list = Wording.List(
            skipped.Select(column => $"{Wording.Shorten(column.Name, 60)} ({column.Reason})"),
            12
        );
        if (usable == 0)
        {
            throw ClusterException.BadData(
                "NoUsableColumn",
                $"{_table.Name} has no column to analyse. "
                    + (skipped.Count > 0 ? $"Left out: {list}. " : "")
                    + "Check the delimiter and the columns chosen, or name a column in -Numeric or -Categorical.",
                _table.Name
            );
        }

        bool overridable = skipped.Exists(column => column.Reason is not ("empty" or "constant"));
        _work.Warn(
            $"Left out {Wording.Count(skipped.Count, "column")}: {list}."
                + (overridable ? " Name one in -Numeric or -Categorical to use it." : "")
        );
        return skipped;
    }

    private long ReportMissing(List<Column> columns)
    {
        List<Column> gapped = columns.FindAll(column => column.MissingCount > 0);
        if (gapped.Count == 0)
            return 0;

        long total = gapped.Sum(column => (long)column.MissingCount);
        _work.Warn(
            $"{Wording.Count(total, "value is", "values are")} missing, in {Wording.Count(gapped.Count, "column")}: {MostMissing(gapped)}. "
                + "They are imputed, or skipped by methods that work pair by pair; -MissingAction DropRow leaves those rows out."
        );
        return total;
    }

    private static string MostMissing(IEnumerable<Column> columns) =>
        Wording.List(
            columns
                .OrderByDescending(column => column.MissingCount)
                .Select(column => $"{Wording.Shorten(column.Name, 60)} ({column.MissingCount:N0})"),
            5
        );
}
