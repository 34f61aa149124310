namespace VarClust.IO.Text;

/// <summary>A matrix's corner and a cross table in characters.</summary>
internal static class TextGrids
{
    private const int MostMatrixRows = 12;
    private const int NumberWidth = 10;
    private const int WidestHeading = 20;
    private const int MostCrossRows = 25;
    private const int NarrowestCount = 6;

    public static List<string> Draw(ProximityMatrix matrix, int width)
    {
        ShortNames names = ShortNames.Of(matrix.Items);
        int margin = Math.Min(names.Widest, width / 3);
        int room = width - margin;
        int cell = Math.Clamp(names.Widest, NumberWidth, Math.Clamp(room / 5, NumberWidth, WidestHeading));
        int[] columns = Vectors.Sequence(Math.Clamp(room / (cell + 1), 1, matrix.Size));
        int rowCount = Math.Min(Math.Max(MostMatrixRows, columns.Length), matrix.Size);

        string corner = columns.Length < matrix.Size ? "; its top left corner:" : "";
        List<string> lines = [.. TextLines.Wrap($"{matrix}{corner}", width), ""];
        lines.Add(Line("", margin, columns.Select(column => names.Fit(matrix.Items[column], cell)), cell));
        for (int row = 0; row < rowCount; row++)
        {
            IEnumerable<string> values = columns.Select(column =>
                TextNumbers.Fit(matrix[row, column], null, cell, CultureInfo.CurrentCulture)
            );
            lines.Add(Line(names.Fit(matrix.Items[row], margin), margin, values, cell));
        }

        return lines;
    }

    public static List<string> Draw(PartitionComparison comparison, int width)
    {
        string figures =
            $"Rand {comparison.Rand:0.000}, adjusted Rand {comparison.AdjustedRand:0.000}, "
            + $"normalised mutual information {comparison.NormalizedMutualInformation:0.000}";
        List<string> lines = TextLines.Wrap(figures, width);
        string[] rows = [.. comparison.CrossTable.Select(cell => cell.Reference).Distinct()];
        string[] columns = [.. comparison.CrossTable.Select(cell => cell.Difference).Distinct()];
        var rowNames = new ShortNames(rows);
        var columnNames = new ShortNames(columns);
        int margin = Math.Min(rowNames.Widest, width / 4);
        int digits = Math.Max(NarrowestCount, $"{comparison.CrossTable.Max(cell => cell.Size)}".Length);
        int cellWidth = Math.Min(Math.Max(digits, columnNames.Widest), ((width - margin) / columns.Length) - 1);
        if (rows.Length > MostCrossRows || cellWidth < digits)
            return [.. lines, .. TextLines.Wrap("The counts do not fit here; CrossTable has them.", width)];

        var sizes = comparison.CrossTable.ToDictionary(cell => (cell.Reference, cell.Difference), cell => cell.Size);
        lines.Add("");
        lines.Add(Line("", margin, columns.Select(column => columnNames.Fit(column, cellWidth)), cellWidth));
        foreach (string row in rows)
        {
            IEnumerable<string> counts = columns.Select(column => $"{sizes.GetValueOrDefault((row, column))}");
            lines.Add(Line(rowNames.Fit(row, margin), margin, counts, cellWidth));
        }

        return lines;
    }

    private static string Line(string label, int margin, IEnumerable<string> cells, int cellWidth) =>
        TextCells.PadRight(label, margin) + string.Concat(cells.Select(cell => TextCells.PadLeft(cell, cellWidth + 1)));
}
