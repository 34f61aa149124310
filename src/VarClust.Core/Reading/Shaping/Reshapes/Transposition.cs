using VarClust.Reading.Cells;
using VarClust.Reading.Shaping.Sources;
using VarClust.Reading.Typing;
using VarClust.Reading.Typing.Census;

namespace VarClust.Reading.Shaping.Reshapes;

/// <summary>Turns a table whose rows are the variables, so that its columns become the observations.</summary>
internal static class Transposition
{
    private const string LabelColumn = "Id";

    // So many variables are filled together that each cache line of the input is read once.
    private const int VariablesPerBlock = 64;

    public static DatasetSource Of(RawTable table, DataOptions options, Work work)
    {
        ColumnCensus[] columns = new TableCensus(table, options.MissingValue ?? [], work).Columns;
        RawColumn? nameCells = options.IdColumn is null
            ? Annotations.FindNames(columns, table, work)
            : ReshapedCells.Find(table, options.IdColumn, nameof(options.IdColumn));
        string[] names = ReadNames(nameCells, table, work);

        // A pattern is about the variables if it matches one, and otherwise about the input's own columns.
        bool IsAboutInput(string pattern)
        {
            Func<string, bool> isMatch = options.Wildcard(pattern);
            bool Fits(string name) => Reshaping.IsSame(pattern, name) || isMatch(name);
            return columns.Any(column => Fits(column.Name)) && !names.Any(Fits);
        }

        string[] excluded = Array.FindAll(options.ExcludeProperty ?? [], IsAboutInput);
        string[] forced = Array.FindAll(options.Numeric ?? [], IsAboutInput);
        ColumnCensus[] others = Array.FindAll(columns, column => column.Cells != nameCells);
        ColumnCensus[] candidates = Array.FindAll(others, column =>
            !ReshapedCells.Matches(excluded, column.Name, options)
        );
        ColumnCensus[] annotations = Array.FindAll(Annotations.Among(candidates, table.RowCount), column =>
            !ReshapedCells.Matches(forced, column.Name, options)
        );
        ColumnCensus[] observations = [.. candidates.Except(annotations)];
        if (annotations.Length > 0)
            work.Note(
                $"Set aside as notes: {Wording.QuotedList(annotations.Select(column => column.Name))}.",
                $"Set aside {Wording.Count(annotations.Length, "column")} of {table.Name} as notes on the variables, "
                    + "not observations: "
                    + $"{Wording.QuotedList(annotations.Select(column => column.Name))}. To keep one, name it in "
                    + "-Numeric."
            );

        var taken = new HashSet<string>(names, StringComparer.OrdinalIgnoreCase);
        string label = taken.Contains(LabelColumn) ? new UniqueNames(taken).Next(LabelColumn) : LabelColumn;
        var shape = new TableShape(
            nameCells?.Name,
            null,
            label,
            [.. others.Except(observations).Select(column => column.Name)]
        );
        RawTable turned = ReshapedCells.NewTable(
            table,
            shape,
            Array.ConvertAll(observations, column => column.Name),
            names
        );
        RawColumn[] cells = Array.ConvertAll(observations, column => column.Cells);
        work.Begin("Transposing");
        work.ForRanges(names.Length, VariablesPerBlock, (first, end) => Fill(cells, turned, first, end));

        DataOptions rest = options with
        {
            ExcludeProperty = options.ExcludeProperty?.Except(excluded).ToArray(),
            Numeric = options.Numeric?.Except(forced).ToArray(),
        };
        return new(turned, rest, null);
    }

    private static string[] ReadNames(RawColumn? cells, RawTable table, Work work)
    {
        string[] names = new string[table.RowCount];
        for (int row = 0; row < names.Length; row++)
        {
            bool isNamed = cells is not null && cells.Forms[row] != CellForm.Empty;
            names[row] = isNamed ? cells!.TextOf(row) : "Row" + (row + 1).ToString(CultureInfo.InvariantCulture);
        }

        ReshapedCells.MakeDistinct(names, [], table.Name, work);
        return names;
    }

    [MethodImpl(Compile.Hot)]
    private static void Fill(RawColumn[] observations, RawTable turned, int first, int end)
    {
        for (int row = 0; row < observations.Length; row++)
        {
            for (int variable = first; variable < end; variable++)
                ReshapedCells.Copy(observations[row], variable, turned.Columns[variable + 1], row);
        }
    }
}
