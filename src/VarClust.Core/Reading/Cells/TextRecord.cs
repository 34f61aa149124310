namespace VarClust.Reading.Cells;

/// <summary>One of a file's first records, with its fields as trimmed text.</summary>
internal sealed record TextRecord(int Line, string[] Fields)
{
    /// <summary>How many fields are not empty.</summary>
    public int FilledCount => Array.FindAll(Fields, text => text.Length > 0).Length;

    /// <summary>How many fields there are up to the last that is not empty.</summary>
    public int Extent => Array.FindLastIndex(Fields, text => text.Length > 0) + 1;

    public bool HasNumber => Array.Exists(Fields, CellText.IsNumber);

    /// <summary>The fields that are not empty.</summary>
    public IEnumerable<string> Texts => Fields.Where(text => text.Length > 0);

    /// <summary>Whether one text fills several cells, as that of a merged range does.</summary>
    public bool IsOneTextRepeated => FilledCount > 1 && Texts.Distinct().Count() == 1 && !HasNumber;

    public bool IsRightAbove(TextRecord next) => next.Line == Line + 1;

    /// <summary>Empty beyond the last field.</summary>
    public string Cell(int column) => column < Fields.Length ? Fields[column] : "";

    public bool IsNumber(int column) => CellText.IsNumber(Cell(column));

    public bool IsWord(int column) => !CellText.IsMissing(Cell(column)) && !IsNumber(column);

    public TextRecord PaddedTo(int width) =>
        Fields.Length >= width ? this : new(Line, [.. Fields, .. Enumerable.Repeat("", width - Fields.Length)]);
}
