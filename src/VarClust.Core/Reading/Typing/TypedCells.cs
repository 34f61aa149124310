using VarClust.Reading.Cells;
using VarClust.Reading.Typing.Census;
using VarClust.Reading.Typing.Rules;

namespace VarClust.Reading.Typing;

/// <summary>Cells with the types that were declared, and elsewhere those that the rules find.</summary>
internal sealed class TypedCells : TypedTable
{
    private const int MostColumnsListed = 5;
    private const int MostSpellingsListed = 4;

    private readonly RawTable _table;
    private readonly Declarations _declared;
    private readonly Work _work;
    private readonly TableCensus _census;
    private readonly List<string>?[] _mergedSpellings;

    public TypedCells(RawTable table, Declarations declared, Work work)
    {
        _table = table;
        _declared = declared;
        _work = work;
        _census = new(table, declared.MissingValues, work, declared.TrainingMark);
        _mergedSpellings = new List<string>?[table.Columns.Count];
        for (int i = 0; i < Census.Length; i++)
            Census[i] = AsDeclared(i);
    }

    public ColumnCensus[] Census => _census.Columns;

    public override char? DecimalMark => _census.Numbers.MarkToRemember;

    public override string? ReasonToSkip(int index, bool isAskedFor = false)
    {
        if (_declared.Types[index] is not null)
            return null;

        bool areNumbersInDoubt = !isAskedFor && !_declared.Named[index] && _table.Shape is null;
        return SkipReasons.Of(Census[index])
            ?? (areNumbersInDoubt ? SkipReasons.OfNumbers(Census[index], _table) : null);
    }

    public override ColumnType TypeOf(int index)
    {
        ColumnCensus cells = Census[index];
        bool HoldsQuantities() =>
            Quantities.AreIn(cells) && !(_table.Shape is null && NumericCodes.AreCategories(cells));
        return _declared.Types[index] ?? (HoldsQuantities() ? ColumnType.Numeric : ColumnType.Categorical);
    }

    public override Column Read(int index, ColumnType? type = null)
    {
        ColumnCensus cells = Census[index];
        if (type is null && IsTickBox(index))
            return TickBoxes.Read(cells);

        return (type ?? TypeOf(index)) switch
        {
            ColumnType.Numeric => new Column(cells.Name, _census.Numbers.Read(cells), _table.RowCount),
            ColumnType.Categorical => CategoryReader.Read(cells, _mergedSpellings[index] = []),
            _ => ReadOrdinal(cells, _declared.Orders[index]!),
        };
    }

    public override Column ReadLike(int index, VariableCode variable, TableOrigin training, Action<string> onUnseen)
    {
        if (variable.IsNumeric)
            return new(variable.Name, _census.Numbers.Read(AsNumbers(Census[index])), _table.RowCount);

        Census[index] = Census[index].Keeping(variable.Categories.Where(training.Keeps));
        return CategoryReader.ReadKnown(Census[index], variable.Type, variable.Categories, (text, _) => onUnseen(text));
    }

    public override int PresentCount(int index) => Census[index].PresentCount;

    public override bool HoldsOnlyNumbers(int index) => Census[index] is { WordCount: 0, Cells.HoldsObjects: false };

    public bool IsKnownLabel(int index) => _table.KnownLabels?.Column == _table.Columns[index];

    public override LabelList ReadLabels(int index, bool areDistinct) =>
        IsKnownLabel(index)
            ? new(_table.KnownLabels!.Labels)
            : RowLabelReader.Read(_table.Columns[index], _table.RowCount, areDistinct, _work);

    public override int? FindLabels(int[] candidates) =>
        RowLabels.Among(Rows.Take(Census, candidates), _table) is { } labels ? Array.IndexOf(Census, labels) : null;

    public override Lazy<Timeline?>? FindTimes(int? labels, bool isGrouped)
    {
        // A long table's rows are in time order already, if their ids are times of any name.
        if (_table.Shape is { IsTransposed: false } shape)
            return new(() =>
                Times.Of(shape.IdColumn, ReadLabels(0, areDistinct: true).All) is { } line
                && (line.AreDates || Census[0].WordCount > 0 || TimeColumns.Candidates([Census[0]], 0).Length > 0)
                    ? line
                    : null
            );
        return _table.Shape is null && TimeColumns.Candidates(Census, labels) is [_, ..] candidates
            ? new(() => TimeColumns.Read(candidates, isGrouped))
            : null;
    }

    public override void Report(IEnumerable<int> numeric)
    {
        ColumnCensus[] numbers = Rows.Take(Census, [.. numeric]);
        foreach (ColumnCensus cells in numbers.Where(cells => cells.TextCounts.Length > 0 && cells.MixesUnits()))
            _work.Warn(
                $"Column {Wording.Quote(cells.Name)} mixes currencies, or percentages and other numbers. "
                    + "Signs are dropped, and 25% is read as 0.25."
            );

        if (Array.FindAll(numbers, cells => cells.FlaggedExample is not null) is [_, ..] flagged)
            _work.Warn(
                $"Letters after a number, as in {Wording.Quote(flagged[0].FlaggedExample!)}, are taken as flags and "
                    + $"dropped, in {Wording.QuotedList(flagged.Select(column => column.Name), MostColumnsListed)}."
            );

        if (_mergedSpellings.SelectMany(spellings => spellings ?? []).ToArray() is [_, ..] merged)
            _work.Warn(
                "Categories that differ only by case or outer spaces are taken as one: "
                    + $"{Wording.List(merged, MostSpellingsListed)}."
            );
    }

    private static ColumnCensus AsNumbers(ColumnCensus cells)
    {
        cells.DropFlags();
        cells.CountAsNumbers(Durations.Seconds);
        return cells;
    }

    // Among numbers, a mark such as NA can only be a gap, whatever -KeepValue says.
    private ColumnCensus AsDeclared(int index)
    {
        ColumnCensus cells = Census[index];
        string[] kept = _declared.KeptValues;
        return _declared.Types[index] switch
        {
            ColumnType.Numeric => AsNumbers(cells),
            ColumnType.Ordinal => cells.Keeping([.. kept, .. _declared.Orders[index]!]),
            null when kept.Length == 0 || (index != _declared.Group && Quantities.AreIn(cells)) => cells,
            _ => cells.Keeping(kept),
        };
    }

    private bool IsTickBox(int index) =>
        _declared.Types[index] switch
        {
            null => _table.Shape is null && TickBoxes.IsOne(Census, index),
            ColumnType.Categorical => TickBoxes.HasOneValueOrBlank(Census[index]),
            _ => false,
        };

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
}
