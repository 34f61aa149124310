using VarClust.Reading.Cells;
using VarClust.Reading.Shaping.Reshapes;
using VarClust.Reading.Shaping.Sources;
using VarClust.Reading.Shaping.Transforms;
using VarClust.Reading.Typing;

namespace VarClust.Reading.Shaping;

/// <summary>
/// Reads rows to score or assign. Their types and categories are the training table's, so one row is enough.
/// </summary>
internal static class NewRows
{
    /// <param name="source">The rows.</param>
    /// <param name="variables">The training variables; the result has a column for each, in this order.</param>
    /// <param name="needed">Whether a variable must be present. One that is not needed is not read.</param>
    /// <param name="training">The training table's label column and missing texts.</param>
    /// <param name="work">Takes the warnings.</param>
    /// <param name="imputes">Whether the caller fills gaps, of which the user is then warned.</param>
    /// <param name="mismatches">Takes what does not fit the training table, in place of warnings.</param>
    public static Dataset Read(
        DatasetSource source,
        VariableCode[] variables,
        Func<int, bool> needed,
        TableOrigin training,
        Work work,
        bool imputes = true,
        Mismatches? mismatches = null
    )
    {
        IEnumerable<string> neededNames = variables.Where((_, i) => needed(i)).Select(code => code.Name);
        source = Reshaping.LikeTraining(source, training, neededNames, work);
        ITable table = source.Table;
        if (table.RowCount == 0)
            throw ClusterException.BadData("NoRows", $"{table.Name} has no row of data.", table.Name);

        var byName = table
            .ColumnNames.Index()
            .ToDictionary(at => at.Item, at => at.Index, StringComparer.OrdinalIgnoreCase);

        // An exported table has an apostrophe before a name that a spreadsheet would run.
        foreach (
            (int index, string name) in table
                .ColumnNames.Index()
                .Where(at => at.Item is ['\'', '=' or '+' or '-' or '@', ..])
        )
            byName.TryAdd(name[1..], index);
        if (mismatches is not { BearsBadColumns: true })
            RequireColumns(table.Name, variables, needed, byName);
        TableTransform? transform = NewRowsTransform.Due(source, training.Transform, neededNames);

        int? IndexOf(string? name) => name is not null && byName.TryGetValue(name, out int index) ? index : null;
        Declarations declared = Declarations.None(table.ColumnNames.Count) with
        {
            MissingValues = source.Markers([.. training.MissingValues, .. source.Options.MissingValue ?? []]),
            TrainingMark = training.DecimalMark,
        };
        if (IndexOf(training.WithinGroups?.GroupColumn) is int groupColumn)
            declared = declared with
            {
                Group = groupColumn,
                KeptValues = [.. training.WithinGroups!.Groups.Select(group => group.Name).Where(training.Keeps)],
            };
        var typed = TypedTable.Of(table, declared, work);

        var unseen = new List<string>();
        var gapped = new List<string>();
        var columns = new Column[variables.Length];
        double[] unread = [.. Enumerable.Repeat(double.NaN, table.RowCount)];
        for (int i = 0; i < variables.Length; i++)
        {
            work.Check();
            VariableCode code = variables[i];
            if (!needed(i))
            {
                columns[i] = new Column(code.Name, unread, table.RowCount);
                continue;
            }

            if (transform?.Find(code.Name)?.Categories is { } order)
                code = code with { Type = ColumnType.Ordinal, Categories = order };

            if (mismatches is not null)
            {
                columns[i] = mismatches.Read(typed, IndexOf(code.Name), i, code, training, table.RowCount);
                continue;
            }

            int index = byName[code.Name];
            columns[i] = typed.ReadLike(index, code, training, text =>
                unseen.Add($"{Wording.Quote(text)} in {Wording.Quote(code.Name)}")
            );

            // An unseen category is coded as missing, but has a warning of its own.
            bool hasGaps =
                columns[i].MissingCount > 0 && (code.IsNumeric || typed.PresentCount(index) < table.RowCount);
            if (hasGaps)
                gapped.Add(code.Name);
        }

        Warn(unseen, imputes ? gapped : [], work);
        typed.Report(
            variables.Where((code, i) => needed(i) && code.IsNumeric).Select(code => IndexOf(code.Name)).OfType<int>()
        );

        LabelList labels = IndexOf(table.Shape?.IdColumn ?? training.IdColumn) is int ids
            ? typed.ReadLabels(ids, areDistinct: false)
            : LabelList.Numbered(table.RowCount, mismatches?.EarlierRows ?? 0);
        Column? CategoriesOf(string? name) =>
            IndexOf(name) is int index ? typed.Read(index, ColumnType.Categorical) : null;
        Column? seriesOf = CategoriesOf(transform?.GroupColumn);
        Lazy<Timeline?>? times = typed.FindTimes(IndexOf(training.IdColumn), isGrouped: seriesOf is not null);
        mismatches?.SetAsideBeforeLogarithms(columns, transform, table.RowCount);
        int[]? kept = NewRowsTransform.Apply(transform, columns, source, seriesOf, times, work);
        Column? groups = CategoriesOf(training.WithinGroups?.GroupColumn);
        mismatches?.Keep(kept);
        return new Dataset(columns, kept is null ? labels : labels.Take(kept), training)
        {
            LazyTimeline = times is null || kept is null ? times : new(() => times.Value?.Take(kept)),
            Source = source with { KeptRows = kept },
            Groups = kept is null ? groups : groups?.Take(kept),
        };
    }

    /// <summary>A Dataset's rows under its own labels.</summary>
    public static Dataset Read(
        Dataset data,
        VariableCode[] variables,
        Func<int, bool> needed,
        TableOrigin training,
        Work work,
        bool imputes = true,
        Mismatches? mismatches = null
    )
    {
        var source = DatasetSource.Of(data);
        Dataset read = Read(source, variables, needed, training, work, imputes, mismatches);
        var readFrom = DatasetSource.Of(read);
        if (data.Origin.IdColumn is null || readFrom.Table.Shape != data.Origin.Shape)
            return read;

        // Taking differences leaves out first rows.
        int[] own = source.KeptRows ?? Vectors.Sequence(data.RowCount);
        int[] places = Array.ConvertAll(readFrom.KeptRows ?? own, row => Array.BinarySearch(own, row));
        return new Dataset(read.Columns, data.RowLabels.Take(places), training)
        {
            LazyTimeline = read.LazyTimeline,
            Source = read.Source,
            Groups = read.Groups,
        };
    }

    private static void RequireColumns(
        string tableName,
        VariableCode[] variables,
        Func<int, bool> needed,
        Dictionary<string, int> byName
    )
    {
        string[] absent =
        [
            .. variables.Where((code, i) => needed(i) && !byName.ContainsKey(code.Name)).Select(code => code.Name),
        ];
        if (absent.Length == 0)
            return;

        string message =
            $"{tableName} lacks {Wording.Count(absent.Length, "column")} that the result was made with: "
            + $"{Wording.QuotedList(absent)}.";
        if (absent.Length == variables.Length)
            message += " If the file needs options to be read, give -Data (Import-ClusterData ...).";
        throw new ClusterException(Fault.NotFound, "MissingColumn", message, absent[0]);
    }

    private static void Warn(List<string> unseen, List<string> gapped, Work work)
    {
        if (unseen.Count > 0)
        {
            string categories = Wording.List(unseen);
            work.Warn($"Categories that the training rows did not have are treated as missing: {categories}.");
        }

        if (gapped.Count > 0)
        {
            string names = Wording.QuotedList(gapped);
            work.Warn($"The new rows have missing values in {names}. They are imputed as in training.");
        }
    }
}
