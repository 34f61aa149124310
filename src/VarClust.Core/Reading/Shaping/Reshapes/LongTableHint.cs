using VarClust.Reading.Cells;
using VarClust.Reading.Typing.Census;

namespace VarClust.Reading.Shaping.Reshapes;

/// <summary>Notices a table of names and values that is about to be taken as it stands.</summary>
internal static class LongTableHint
{
    /// <summary>Of all pairs of a name and an id, a long table is expected to have this share.</summary>
    public const double LeastFilledShare = 0.3;

    // Where no column is called name or value, only a nearly full grid says so.
    private const double FilledShareWithoutNames = 0.8;

    private const int MostColumns = 8;
    private const int FewestIds = 5;

    private static readonly string[] ValueWords = ["VALUE", "VAL", "_VALUE", "COOKEDVALUE"];
    private static readonly string[] NameWords =
    [
        "NAME",
        "METRIC",
        "VARIABLE",
        "KEY",
        "MEASURE",
        "ITEM",
        "QUESTION",
        "GENE",
    ];

    public static void Warn(RawTable table, ColumnCensus[] columns, Work work)
    {
        if (table.Shape is not null || columns.Length > MostColumns)
            return;

        // Besides the values only the ids may be numbers, unless a column's name says that it holds the values.
        ColumnCensus[] numeric = Array.FindAll(columns, column => column.NumberCount > column.WordCount);
        ColumnCensus? values = Array.Find(numeric, column => IsCalled(column.Name, ValueWords));
        if (numeric.Length == 0 || (values is null && numeric.Length > 2))
            return;

        ColumnCensus[] idColumns = values is null && numeric.Length == 2 ? [numeric[0]] : columns;
        values ??= numeric[^1];
        KeyColumn Keys(ColumnCensus column) => new(column.Cells, table.RowCount, work);
        IEnumerable<ColumnCensus> nameColumns = columns
            .Where(column => CouldHoldNames(column, table.RowCount))
            .OrderByDescending(column => IsCalled(column.Name, NameWords))
            .ThenBy(column => column.DistinctWordCount);
        Lazy<KeyColumn>[] ids =
        [
            .. idColumns.Where(column => column != values).Select(column => new Lazy<KeyColumn>(() => Keys(column))),
        ];
        foreach (KeyColumn names in nameColumns.Select(Keys))
        {
            bool isNamedSo = IsCalled(values.Name, ValueWords) || IsCalled(names.Name, NameWords);
            KeyColumn? id = ids.Select(column => column.Value)
                .FirstOrDefault(column =>
                    column.Keys.Count >= FewestIds
                    && column.FormsGridWith(names, isNamedSo ? LeastFilledShare : FilledShareWithoutNames)
                );
            if (id is null)
                continue;

            work.Warn(
                $"{table.Name} looks like a long table, with one value in each row. To analyse its "
                    + $"{names.Keys.Count:N0} variables, add "
                    + $"-NameColumn {Argument(names.Name)} -ValueColumn {Argument(values.Name)} -IdColumn "
                    + $"{Argument(id.Name)}"
            );
            return;
        }
    }

    private static bool IsCalled(string name, string[] words) => words.Contains(name.ToUpperInvariant());

    private static bool CouldHoldNames(ColumnCensus column, int rowCount) =>
        column.WordCount > column.NumberCount
        && column.DistinctWordCount > 1
        && column.DistinctWordCount <= rowCount / 2
        && !CellText.IsDateOrTime(column.Cells.Texts[0]);

    private static string Argument(string name) =>
        char.IsAsciiLetter(name[0]) && name.All(char.IsAsciiLetterOrDigit) ? name : Wording.Literal(name);
}
