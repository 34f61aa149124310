namespace VarClust.Data.Reading;

/// <summary>Reads rows to score or assign. Their types and categories are the training table's, so one row is enough.</summary>
internal static class NewRows
{
    /// <param name="source">The rows.</param>
    /// <param name="variables">The training variables; the result has a column for each, in this order.</param>
    /// <param name="needed">Whether a variable must be present. One that is not needed is not read.</param>
    /// <param name="training">The training table's label column and missing texts.</param>
    /// <param name="work">Takes the warnings.</param>
    public static Dataset Read(
        DatasetSource source,
        VariableCode[] variables,
        Func<int, bool> needed,
        TableOrigin training,
        Work work
    )
    {
        RawTable table = source.Table;
        if (table.RowCount == 0)
            throw ClusterException.BadData("NoRows", $"{table.Name} has no row of data.", table.Name);

        var census = new TableCensus(
            table,
            [.. training.MissingValues, .. source.Options.MissingValue ?? []],
            work,
            training.DecimalMark
        );
        var byName = census.Columns.ToDictionary(column => column.Name, StringComparer.OrdinalIgnoreCase);
        string[] absent =
        [
            .. variables.Where((code, i) => needed(i) && !byName.ContainsKey(code.Name)).Select(code => code.Name),
        ];
        if (absent.Length > 0)
        {
            throw new ClusterException(
                Fault.NotFound,
                "MissingColumn",
                $"{table.Name} lacks {Wording.Count(absent.Length, "column")} that the result was made with: {Wording.QuotedList(absent)}."
                    + (
                        absent.Length == variables.Length
                            ? " If the file needs options to be read, give -Data (Import-ClusterData ...)."
                            : ""
                    ),
                absent[0]
            );
        }

        var unseen = new List<string>();
        var columns = new Column[variables.Length];
        double[] unread = [.. Enumerable.Repeat(double.NaN, table.RowCount)];
        for (int i = 0; i < variables.Length; i++)
        {
            work.Check();
            VariableCode code = variables[i];
            columns[i] =
                !needed(i) ? new Column(code.Name, unread, table.RowCount)
                : code.IsNumeric ? new Column(code.Name, census.Numbers.Read(byName[code.Name]), table.RowCount)
                : CategoryReader.ReadKnown(byName[code.Name], code.Type, code.Categories, (text, _) =>
                    unseen.Add($"{Wording.Quote(text)} in {Wording.Quote(code.Name)}")
                );
        }

        if (unseen.Count > 0)
            work.Warn(
                $"Categories that the training rows did not have are treated as missing: {Wording.List(unseen)}."
            );
        string[] gapped =
        [
            .. variables
                .Where(
                    (code, i) =>
                        needed(i)
                        && byName[code.Name] is var cells
                        && (code.IsNumeric ? columns[i].MissingCount > 0 : cells.PresentCount < table.RowCount)
                )
                .Select(code => code.Name),
        ];
        if (gapped.Length > 0)
            work.Warn(
                $"The new rows have missing values in {Wording.QuotedList(gapped)}. They are imputed as in training."
            );

        LabelList labels =
            training.IdColumn is not null && byName.TryGetValue(training.IdColumn, out ColumnCensus? ids)
                ? RowLabelReader.Read(ids.Cells, table.RowCount, knownDistinct: false, work)
                : LabelList.Numbered(table.RowCount);
        return source.KeptRows is int[] kept
            ? new Dataset(columns.Select(column => column.Take(kept)), labels.Take(kept), training)
            : new Dataset(columns, labels, training);
    }

    /// <summary>A Dataset's rows under its own labels.</summary>
    public static Dataset Read(
        Dataset data,
        VariableCode[] variables,
        Func<int, bool> needed,
        TableOrigin training,
        Work work
    )
    {
        Dataset read = Read(DatasetSource.Of(data), variables, needed, training, work);
        return data.Origin.IdColumn is null ? read : new Dataset(read.Columns, data.RowLabels, training);
    }
}
