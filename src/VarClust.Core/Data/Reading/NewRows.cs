namespace VarClust.Data.Reading;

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
    public static Dataset Read(
        DatasetSource source,
        VariableCode[] variables,
        Func<int, bool> needed,
        TableOrigin training,
        Work work,
        bool imputes = true
    )
    {
        IEnumerable<string> neededNames = variables.Where((_, i) => needed(i)).Select(code => code.Name);
        source = Reshaping.LikeTraining(source, training, neededNames, work);
        RawTable table = source.Table;
        if (table.RowCount == 0)
            throw ClusterException.BadData("NoRows", $"{table.Name} has no row of data.", table.Name);

        var census = new TableCensus(
            table,
            source.Markers([.. training.MissingValues, .. source.Options.MissingValue ?? []]),
            work,
            training.DecimalMark
        );
        var byName = census.Columns.ToDictionary(column => column.Name, StringComparer.OrdinalIgnoreCase);
        RequireColumns(table.Name, variables, needed, byName);
        TableTransform? transform = NewRowsTransform.Due(source, training.Transform, neededNames);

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

            ColumnCensus cells = byName[code.Name];
            if (code.IsNumeric)
                cells.DropFlags();
            else
                cells = cells.Keeping(code.Categories.Where(training.Keeps));
            columns[i] = code.IsNumeric
                ? new Column(code.Name, census.Numbers.Read(cells), table.RowCount)
                : ReadCategories(cells, code, unseen);

            // An unseen category is coded as missing, but has a warning of its own.
            bool hasGaps = columns[i].MissingCount > 0 && (code.IsNumeric || cells.PresentCount < table.RowCount);
            if (hasGaps)
                gapped.Add(code.Name);
        }

        Warn(unseen, imputes ? gapped : [], work);
        ReadingReport.WarnOfFlags(
            variables.Where((code, i) => needed(i) && code.IsNumeric).Select(code => byName[code.Name]),
            work
        );

        LabelList labels =
            (table.Shape?.IdColumn ?? training.IdColumn) is string idColumn
            && byName.TryGetValue(idColumn, out ColumnCensus? ids)
                ? RowLabelReader.Read(ids.Cells, table.RowCount, knownDistinct: false, work)
                : LabelList.Numbered(table.RowCount);
        int[]? kept = NewRowsTransform.Apply(transform, columns, source, byName, work);
        Column? groups =
            training.WithinGroups is { } scales && byName.TryGetValue(scales.GroupColumn, out ColumnCensus? groupCells)
                ? CategoryReader.Read(
                    groupCells.Keeping(scales.Groups.Select(group => group.Name).Where(training.Keeps)),
                    []
                )
                : null;
        return new Dataset(columns, kept is null ? labels : labels.Take(kept), training)
        {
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
        bool imputes = true
    )
    {
        Dataset read = Read(DatasetSource.Of(data), variables, needed, training, work, imputes);
        if (data.Origin.IdColumn is null || read.Source!.Table.Shape != data.Origin.Shape)
            return read;

        // Taking differences leaves out first rows.
        int[] own = data.Source?.KeptRows ?? Vectors.Sequence(data.RowCount);
        int[] places = Array.ConvertAll(read.Source!.KeptRows ?? own, row => Array.BinarySearch(own, row));
        return new Dataset(read.Columns, data.RowLabels.Take(places), training)
        {
            Source = read.Source,
            Groups = read.Groups,
        };
    }

    private static void RequireColumns(
        string tableName,
        VariableCode[] variables,
        Func<int, bool> needed,
        Dictionary<string, ColumnCensus> byName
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

    private static Column ReadCategories(ColumnCensus cells, VariableCode code, List<string> unseen) =>
        CategoryReader.ReadKnown(cells, code.Type, code.Categories, (text, _) =>
            unseen.Add($"{Wording.Quote(text)} in {Wording.Quote(code.Name)}")
        );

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
