using VarClust.Reading.Cells;
using VarClust.Reading.Shaping.Sources;
using VarClust.Reading.Typing;
using VarClust.Reading.Typing.Rules;

namespace VarClust.Reading.Shaping;

/// <summary>
/// Types a chunk by the same rules as a table, but keeps its constant columns, which may vary in the next.
/// </summary>
internal sealed class ChunkBuilder(RawTable cells, DataOptions options, Work work)
{
    private readonly RoledTable _roled = new(new(cells, options, null), work);

    private ColumnRoles Roles => _roled.Roles;

    private TypedTable Typed => _roled.Typed;

    /// <param name="known">What earlier chunks settled; this one adds to it.</param>
    public TypedChunk Read(Dictionary<string, ChunkColumn> known)
    {
        int? id = Roles.Id ?? (known.Count == 0 && cells.RowCount > 2 ? _roled.FindLabelColumn() : null);
        int[] chosen = Rows.Where(cells.Columns.Count, i => Roles.Selected[i] && !Roles.HasOtherUse(i));
        var plans = new ChunkColumn[chosen.Length];
        var values = new Column?[chosen.Length];
        work.For(chosen.Length, i =>
        {
            plans[i] = known.GetValueOrDefault(cells.Columns[chosen[i]].Name) ?? Plan(chosen[i], id);
            values[i] = plans[i].Type is ColumnType type ? Typed.Read(chosen[i], type) : null;
        });
        foreach (ChunkColumn plan in plans.Where(plan => plan.Type is not null || plan.SkipReason is not null))
            known[plan.Name] = plan;
        Typed.Report(chosen.Where((_, i) => values[i] is { IsNumeric: true }));

        double[]? weights = _roled.ReadWeights();
        int[] kept = KeepRows(values, weights);
        if (kept.Length < cells.RowCount)
        {
            values = Array.ConvertAll(values, column => column?.Take(kept).WithoutUnusedCategories());
            weights = weights is null ? null : Rows.Take(weights, kept);
        }

        return new(plans, values, weights, kept.Length, _roled.Origin(id));
    }

    private ChunkColumn Plan(int index, int? id)
    {
        string name = cells.Columns[index].Name;
        if (index == id)
            return new(name, SkipReason: ChunkColumn.LabelReason);
        if (Typed.PresentCount(index) == 0)
            return new(name);
        return Typed.ReasonToSkip(index) is string reason
            ? new(name, SkipReason: reason)
            : new(name, Typed.TypeOf(index));
    }

    // Its blanks are answers. If later rows show otherwise, the summary refuses those gaps.
    private bool IsTickBox(Column column) =>
        (column.IsNumeric ? column is { Minimum: 1, Maximum: 1 } : column.Categories.Count == 1)
        && TickBoxes.HasEnoughBlanks(column.MissingCount, cells.RowCount);

    private int[] KeepRows(Column?[] values, double[]? weights)
    {
        bool keepsGaps = options.MissingAction is null or MissingAction.Impute;
        Column[] gapped = keepsGaps
            ? []
            : [.. values.OfType<Column>().Where(column => column.MissingCount > 0 && !IsTickBox(column))];
        int[] weighted = Rows.Where(cells.RowCount, row => weights is null || weights[row] > 0);
        if (gapped.Length == 0)
            return weighted;

        return Array.FindAll(weighted, row =>
        {
            Column? lacking = Array.Find(gapped, column => column.IsMissing(row));
            if (lacking is not null && options.MissingAction != MissingAction.DropRow)
                throw RowChoice.MissingValue(cells, lacking, row);
            return lacking is null;
        });
    }
}
