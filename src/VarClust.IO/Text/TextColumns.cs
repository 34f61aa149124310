namespace VarClust.IO.Text;

/// <summary>A table's columns, and those that were left out, in characters.</summary>
internal static class TextColumns
{
    private const int MostColumns = 40;
    private const int MostSkipped = 20;
    private const int TypeWidth = 11;
    private const int MissingWidth = 8;
    private const string SkippedHeading = "Left out";

    public static List<string> Draw(Dataset data, int width)
    {
        var names = new ShortNames(
            data.Columns.Select(column => column.Name).Concat(data.SkippedColumns.Select(column => column.Name))
        );
        int nameWidth = Math.Clamp(names.Widest, SkippedHeading.Length, width / 2);
        string Named(string name) => TextCells.PadRight(names.Fit(name, nameWidth), nameWidth + 1);
        string Start(string name, string type, string missing) =>
            Named(name) + type.PadRight(TypeWidth) + missing.PadLeft(MissingWidth) + " ";

        List<string> lines = [.. TextLines.Wrap(data.ToString(), width), ""];
        lines.Add(Start("Name", "Type", "Missing") + "Categories");
        lines.Add(Start("----", "----", "-------") + "----------");
        foreach (Column column in data.Columns.Take(MostColumns))
        {
            string start = Start(column.Name, $"{column.Type}", $"{column.MissingCount}");
            IReadOnlyList<string> categories = column.Categories ?? [];
            lines.Add((start + new ShortNames(categories).List(categories, width - TextCells.Width(start))).TrimEnd());
        }

        if (data.SkippedColumns.Count > 0)
            lines.AddRange(["", Named(SkippedHeading) + "Reason", Named("--------") + "------"]);
        foreach (SkippedColumn column in data.SkippedColumns.Take(MostSkipped))
        {
            List<string> reason = TextLines.Wrap(TextCells.Printable($"{column.Reason}"), width - nameWidth - 1);
            lines.AddRange(reason.Select((line, index) => Named(index == 0 ? column.Name : "") + line));
        }

        if (data.Columns.Count > MostColumns)
            lines.AddRange(["", $"The first {MostColumns} columns are shown; Columns has them all."]);
        return lines;
    }
}
