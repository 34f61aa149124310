namespace VarClust.Data.Reading;

// A chunk is typed by the same rules as a table, but keeps its constant columns, which may vary in the next one.
internal sealed partial class DatasetBuilder
{
    /// <param name="cells">The chunk.</param>
    /// <param name="options">The data parameters.</param>
    /// <param name="known">What earlier chunks settled; this one adds to it.</param>
    /// <param name="work">Gives the threads.</param>
    public static TypedChunk ReadChunk(
        RawTable cells,
        DataOptions options,
        Dictionary<string, ChunkColumn> known,
        Work work
    ) => new DatasetBuilder(new(cells, options, null), work, isChunk: true).ReadChunk(known);

    private TypedChunk ReadChunk(Dictionary<string, ChunkColumn> known)
    {
        int? id = _roles.Id ?? (known.Count == 0 && _table.RowCount > 2 ? FindLabelColumn() : null);
        int[] chosen = Rows.Where(_columns.Length, i => _roles.Selected[i] && !_roles.HasOtherUse(i));
        var plans = new ChunkColumn[chosen.Length];
        var values = new Column?[chosen.Length];
        _work.For(chosen.Length, i =>
        {
            plans[i] = known.GetValueOrDefault(_table.Columns[chosen[i]].Name) ?? Plan(chosen[i], id);
            values[i] = plans[i].Type is ColumnType type ? ReadAs(chosen[i], type) : null;
        });
        foreach (ChunkColumn plan in plans.Where(plan => plan.Type is not null || plan.SkipReason is not null))
            known[plan.Name] = plan;

        ReadingReport.WarnOfFlags(
            chosen.Where((_, i) => values[i] is { IsNumeric: true }).Select(index => _census.Columns[index]),
            _work
        );
        ReadingReport.WarnOfMerged([.. _mergedSpellings.SelectMany(spellings => spellings ?? [])], _work);

        double[]? weights = _roles.Weight is int weight ? ReadWeights(_census.Columns[weight]) : null;
        int[] kept = KeepChunkRows(values, weights);
        if (kept.Length < _table.RowCount)
        {
            values = Array.ConvertAll(values, column => column?.Take(kept).WithoutUnusedCategories());
            weights = weights is null ? null : Rows.Take(weights, kept);
        }

        string? weightColumn = _roles.Weight is int index ? _table.Columns[index].Name : null;
        var origin = new TableOrigin(_table.Name)
        {
            MissingAction = _options.MissingAction,
            IdColumn = id is null ? null : _table.Columns[id.Value].Name,
            WeightColumn = _roles.HasFrequencies ? null : weightColumn,
            FrequencyColumn = _roles.HasFrequencies ? weightColumn : null,
            DecimalMark = _census.Numbers.MarkToRemember,
            MissingValues = _options.MissingValue ?? [],
            KeptValues = KeptValues(),
        };
        return new(plans, values, weights, kept.Length, origin);
    }

    private ChunkColumn Plan(int index, int? id)
    {
        ColumnCensus cells = _census.Columns[index];
        if (index == id)
            return new(cells.Name, SkipReason: ChunkColumn.LabelReason);
        if (cells.PresentCount == 0)
            return new(cells.Name);

        string? reason = ReasonToSkip(index)
            ?? (IsLeftToInference(index) ? NumericCodes.ReasonToSkip(cells, _table) : null);
        return reason is null ? new(cells.Name, TypeOf(index)) : new(cells.Name, SkipReason: reason);
    }

    private int[] KeepChunkRows(Column?[] values, double[]? weights)
    {
        bool keepsGaps = _options.MissingAction is null or MissingAction.Impute;
        Column[] gapped = keepsGaps ? [] : [.. values.OfType<Column>().Where(column => column.MissingCount > 0)];
        int[] weighted = Rows.Where(_table.RowCount, row => weights is null || weights[row] > 0);
        if (gapped.Length == 0)
            return weighted;

        return Array.FindAll(weighted, row =>
        {
            Column? lacking = Array.Find(gapped, column => column.IsMissing(row));
            if (lacking is not null && _options.MissingAction != MissingAction.DropRow)
                throw Choice.MissingValue(lacking, row);
            return lacking is null;
        });
    }
}
