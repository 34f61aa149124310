namespace VarClust.Reading.Cells;

/// <summary>A column's cells as codes of their trimmed texts, in order of appearance.</summary>
internal sealed class KeyColumn
{
    public const int Blank = -1;

    /// <param name="cells">The column.</param>
    /// <param name="rowCount">Its length.</param>
    /// <param name="work">Can stop it.</param>
    /// <param name="asSpelled">Whether 1.1 and 1.10 are two keys.</param>
    public KeyColumn(RawColumn cells, int rowCount, Work work, bool asSpelled = false)
    {
        Name = cells.Name;
        Codes = new int[rowCount];
        var codeOfCell = new Dictionary<(long, byte), int>();
        var codeOfText = new Dictionary<string, int>(StringComparer.Ordinal);
        for (int row = 0; row < rowCount; row++)
        {
            work.Check();
            (long, byte) bits = (
                BitConverter.DoubleToInt64Bits(cells.Values[row]),
                asSpelled ? cells.Forms[row] : default
            );
            if (cells.Forms[row] == CellForm.Empty)
                Codes[row] = Blank;
            else if (!codeOfCell.TryGetValue(bits, out Codes[row]))
            {
                string text = cells.TextOf(row).Trim();
                if (codeOfText.TryAdd(text, Keys.Count))
                    Keys.Add(text);
                Codes[row] = codeOfCell[bits] = codeOfText[text];
            }
        }
    }

    public string Name { get; }

    public int[] Codes { get; }

    public List<string> Keys { get; } = [];

    /// <summary>Whether no two rows agree in both columns, and at least this share of all pairs occurs.</summary>
    public bool FormsGridWith(KeyColumn other, double leastShare)
    {
        double pairs = (double)Keys.Count * other.Keys.Count;
        if (pairs < Codes.Length || leastShare * pairs > Codes.Length || Keys.Count == Codes.Length)
            return false;

        var seen = new HashSet<(int, int)>();
        return Enumerable.Range(0, Codes.Length).All(row => seen.Add((Codes[row], other.Codes[row])));
    }
}
