namespace VarClust.Data.Reading;

/// <summary>Where a Dataset came from. <paramref name="KeptRows"/> is null when no row was dropped.</summary>
internal sealed record DatasetSource(RawTable Table, DataOptions Options, int[]? KeptRows)
{
    /// <summary>The transform that the cells themselves have been through, as those of a loaded Dataset have.</summary>
    public TableTransform? Applied { get; init; }

    /// <summary>The texts to read as missing. A marker such as 99 says nothing about a rank of 99.</summary>
    public string[] Markers(IEnumerable<string> missingValues) =>
        Applied is null ? [.. missingValues] : [.. missingValues.Where(text => !text.Any(char.IsAsciiDigit))];

    /// <summary>The Dataset's own source, or an equivalent one for a Dataset that was loaded without it.</summary>
    public static DatasetSource Of(Dataset data)
    {
        if (data.Source is not null)
            return data.Source;

        var table = new RawTable(data.Origin.Name, "row")
        {
            DecimalMark = '.',
            IsRebuilt = true,
            Shape = data.Origin.Shape,
        };
        RawColumn ids = table.AddColumn(data.Origin.IdColumn ?? "(label)");
        string weightColumn = data.Origin.FrequencyColumn ?? data.Origin.WeightColumn ?? "(weight)";
        RawColumn? weights = data.Weights is null ? null : table.AddColumn(weightColumn);
        Column[] typed = [.. data.ColumnsAndTarget, .. data.Constants];
        Column[] columns = data.Groups is null ? typed : [.. typed, data.Groups];
        RawColumn[] cells = Array.ConvertAll(columns, column => table.AddColumn(column.Name));
        for (int row = 0; row < data.RowCount; row++)
        {
            table.AddRow(row + 1);
            ids.SetText(row, data.RowLabels[row]);
            weights?.SetNumber(row, data.WeightOf(row));
            for (int i = 0; i < columns.Length; i++)
                cells[i].SetValue(row, CellOf(columns[i], row));
        }

        bool IsKeptMark(string category) => CellText.IsMissing(category) && data.Origin.Keeps(category);
        string[] Named(ColumnType type) =>
            [.. typed.Where(column => column.Type == type).Select(column => column.Name)];
        var options = new DataOptions
        {
            IdColumn = ids.Name,
            WeightColumn = data.Frequencies is null ? weights?.Name : null,
            FrequencyColumn = data.Frequencies is null ? null : weights?.Name,
            GroupColumn = data.Groups?.Name,
            Target = data.Target?.Name,
            Numeric = Named(ColumnType.Numeric),
            Categorical = Named(ColumnType.Categorical),
            Ordinal = typed
                .Where(column => column.Type == ColumnType.Ordinal)
                .ToDictionary(column => column.Name, column => column.Categories.ToArray()),
            MissingValue = [.. data.Origin.MissingValues],
            KeepValue = [.. columns.SelectMany(column => column.Categories).Where(IsKeptMark)],
            MissingAction = data.Origin.MissingAction,
        };
        return new(table, options, null) { Applied = data.Origin.Transform };
    }

    private static object? CellOf(Column column, int row)
    {
        if (column.IsMissing(row))
            return null;
        return column.IsNumeric ? column.Values[row] : column.Categories[column.Codes[row]];
    }
}
