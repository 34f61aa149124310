using VarClust.Reading.Typing.Census;

namespace VarClust.Reading.Typing;

/// <summary>
/// A loaded Dataset's columns, about which nothing is guessed. Only a column that is given another type, or further
/// marks of a missing value, is read anew.
/// </summary>
internal sealed class KeptTypes(LoadedTable table, Declarations declared, Work work) : TypedTable
{
    private readonly string[] _newMarks = [.. declared.MissingValues.Except(table.Data.Origin.MissingValues)];

    public override char? DecimalMark => table.Data.Origin.DecimalMark;

    public override string? ReasonToSkip(int index, bool isAskedFor = false) =>
        index == LoadedTable.LabelIndex && declared.Types[index] is null ? SkippedColumn.Identifier : null;

    public override ColumnType TypeOf(int index) =>
        declared.Types[index] ?? table.ColumnAt(index)?.Type ?? ColumnType.Categorical;

    public override Column Read(int index, ColumnType? type = null)
    {
        type ??= TypeOf(index);
        if (
            Unmarked(index) is { } own
            && own.Type == type
            && (declared.Orders[index]?.SequenceEqual(own.Categories) ?? true)
        )
            return own;
        return Anew(index, type).Read(0, type);
    }

    public override Column ReadLike(int index, VariableCode variable, TableOrigin training, Action<string> onUnseen)
    {
        if (Unmarked(index) is not { } own || own.IsNumeric != variable.IsNumeric)
            return Anew(index, null).ReadLike(0, variable, training, onUnseen);
        if (own.IsNumeric)
            return own.Name == variable.Name ? own : new(variable.Name, own.Values.ToArray(), table.RowCount);

        int[] codeOf = [.. own.Categories.Select(CategoryReader.Matcher(variable.Categories))];
        foreach (int unseen in own.Codes.Distinct().Where(code => code >= 0 && codeOf[code] == Column.MissingCode))
            onUnseen(own.Categories[unseen]);
        int[] codes = Array.ConvertAll(own.Codes, code => code == Column.MissingCode ? code : codeOf[code]);
        return new(variable.Name, variable.Type, codes, variable.Categories);
    }

    public override int PresentCount(int index) => table.RowCount - (table.ColumnAt(index)?.MissingCount ?? 0);

    public override bool HoldsOnlyNumbers(int index) => table.ColumnAt(index) is { IsNumeric: true };

    public override LabelList ReadLabels(int index, bool areDistinct) =>
        index == LoadedTable.LabelIndex ? table.Data.RowLabels : Anew(index, null).ReadLabels(0, areDistinct);

    public override Lazy<Timeline?>? FindTimes(int? labels, bool isGrouped) => table.Data.LazyTimeline;

    private Column? Unmarked(int index) => _newMarks.Length == 0 ? table.ColumnAt(index) : null;

    private TypedCells Anew(int index, ColumnType? type)
    {
        string[]? order = declared.Orders[index] ?? table.ColumnAt(index)?.Categories.ToArray();
        return new(table.AsCells([index]), new([type], [order], [true]) { MissingValues = _newMarks }, work.Nested(1));
    }
}
