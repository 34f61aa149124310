using VarClust.Reading.Cells;

namespace VarClust.Reading.Layout.Rules;

/// <summary>Joins header rows into one name a column.</summary>
internal static class HeaderNames
{
    /// <param name="rows">From the top. An empty cell beside a group's name belongs to the group.</param>
    /// <param name="keepsEveryPart">
    /// Otherwise a column outside any group keeps its upper name, without a filler such as "Response".
    /// </param>
    public static string[] Join(List<TextRecord> rows, bool keepsEveryPart)
    {
        int width = rows.Max(row => row.Fields.Length);
        string[] names = [.. rows[0].PaddedTo(width).Fields];
        for (int i = 1; i < rows.Count; i++)
            names = Join(names, rows[i - 1], rows[i], keepsEveryPart);
        return names;
    }

    /// <summary>How many columns the names tell apart.</summary>
    public static int DistinctCount(string[] names) => names.Where(name => name.Length > 0).Distinct().Count();

    private static string[] Join(string[] upper, TextRecord above, TextRecord lower, bool keepsEveryPart)
    {
        string[] groups = [.. upper];
        for (int column = 1; column < groups.Length; column++)
        {
            if (groups[column].Length == 0 && lower.Cell(column).Length > 0 && lower.Cell(column - 1).Length > 0)
                groups[column] = groups[column - 1];
        }

        Dictionary<string, int> sizes = groups.CountBy(group => group).ToDictionary();
        HashSet<string> partsInGroups =
        [
            .. Enumerable.Range(0, groups.Length).Where(column => sizes[groups[column]] > 1).Select(lower.Cell),
        ];
        string[] names = new string[groups.Length];
        for (int column = 0; column < names.Length; column++)
        {
            string part = lower.Cell(column);
            bool isFiller = !keepsEveryPart && groups[column].Length > 0 && !partsInGroups.Contains(part);
            bool isMergedDown = part == above.Cell(column);
            names[column] = isFiller || isMergedDown ? groups[column] : $"{groups[column]} {part}".Trim();
        }

        return names;
    }
}
