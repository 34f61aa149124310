using VarClust.Reading.Cells;
using VarClust.Reading.Shaping.Sources;

namespace VarClust.Reading.Shaping.Reshapes;

/// <summary>What transposing and spreading share: finding the input's columns, and filling the new table.</summary>
internal static class ReshapedCells
{
    private const int MostNamesListed = 15;

    public static RawColumn Find(RawTable table, string name, string parameter) =>
        table.Columns.Find(column => Reshaping.IsSame(name, column.Name))
        ?? throw new ClusterException(
            Fault.NotFound,
            "ColumnNotFound",
            $"-{parameter} names {Wording.Quote(name)}, but no column of {table.Name} matches. Its columns are "
                + $"{Wording.QuotedList(table.Columns.Select(column => column.Name), MostNamesListed)}.",
            name
        );

    /// <summary>A table with a column of these labels, then one for each name, whose cells the caller sets.</summary>
    public static RawTable NewTable(RawTable input, TableShape shape, string[] labels, IEnumerable<string> names)
    {
        string place = shape.IsTransposed
            ? "observation"
            : "the line for " + Wording.Shorten(shape.IdColumn, Wording.LongestName);
        var table = new RawTable(input.Name, "row")
        {
            DecimalMark = input.DecimalMark,
            DistrustsDots = input.DistrustsDots,
            Shape = shape,
            SourcePath = input.SourcePath,
            NamedPlace = row => $"{place} {Wording.Quote(labels[row])}",
        };
        RawColumn ids = table.AddColumn(shape.IdColumn);
        foreach (string name in names)
            table.AddColumn(name);
        table.Reserve(labels.Length);
        foreach (string label in labels)
            ids.SetText(table.AddRow(table.RowCount + 1), label);
        return table;
    }

    /// <summary>Renames in place the names that repeat, or that are <paramref name="reserved"/>.</summary>
    public static void MakeDistinct(string[] names, IEnumerable<string> reserved, string tableName, Work work)
    {
        var taken = new HashSet<string>(reserved, StringComparer.OrdinalIgnoreCase);
        var repeats = new List<int>();
        for (int i = 0; i < names.Length; i++)
        {
            names[i] = CellText.Normalize(names[i], System.Text.NormalizationForm.FormC);
            if (!taken.Add(names[i]))
                repeats.Add(i);
        }

        var unique = new UniqueNames(taken);
        foreach (int i in repeats)
            names[i] = unique.Next(names[i]);
        if (repeats.Count > 0)
            work.Warn(
                $"Variable names repeat in {tableName}. The later ones are now "
                    + $"{Wording.QuotedList(repeats.Select(i => names[i]))}."
            );
    }

    [MethodImpl(Compile.Inline)]
    public static void Copy(RawColumn from, int fromRow, RawColumn to, int toRow)
    {
        byte form = from.Forms[fromRow];
        if (form == CellForm.Text)
        {
            to.SetText(toRow, from.TextOf(fromRow));
            to.HoldsObjects |= from.HoldsObjects && !CellText.IsNumber(from.TextOf(fromRow));
            return;
        }

        to.Forms[toRow] = form;
        to.Values[toRow] = from.Values[fromRow];
    }

    public static bool IsExcluded(RawColumn column, DataOptions options) =>
        Matches(options.ExcludeProperty ?? [], column.Name, options);

    public static bool Matches(IEnumerable<string> patterns, string name, DataOptions options) =>
        patterns.Any(pattern => Reshaping.IsSame(pattern, name) || options.Wildcard(pattern)(name));
}
