using VarClust.Reading.Cells;

namespace VarClust.Reading.Typing;

internal static class RowLabelReader
{
    private const int MostRepeatsListed = 4;

    /// <summary>
    /// The column's cells as labels. An empty one becomes its row number, and a repeated one gets a suffix.
    /// </summary>
    public static LabelList Read(RawColumn cells, int rowCount, bool knownDistinct, Work work)
    {
        if (knownDistinct)
            return new(rowCount, row => cells.TextOf(row).Trim());

        string[] labels = new string[rowCount];
        var taken = new HashSet<string>(StringComparer.Ordinal);
        var repeats = new List<int>();
        for (int row = 0; row < rowCount; row++)
        {
            work.Check();
            labels[row] =
                cells.Forms[row] == CellForm.Empty
                    ? (row + 1).ToString(CultureInfo.InvariantCulture)
                    : cells.TextOf(row).Trim();
            if (!taken.Add(labels[row]))
                repeats.Add(row);
        }

        var unique = new UniqueNames(taken);
        foreach (int row in repeats)
            labels[row] = unique.Next(labels[row]);
        if (repeats.Count > 0)
        {
            string renamed = Wording.QuotedList(repeats.Select(row => labels[row]), MostRepeatsListed);
            work.Warn($"Row labels repeat in column {Wording.Quote(cells.Name)}. The later ones are now {renamed}.");
        }

        return new(labels);
    }
}
