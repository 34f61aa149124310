using VarClust.Data.Reading;

namespace VarClust.IO.Reading;

/// <summary>One of a file's first records, with its fields as trimmed text.</summary>
internal sealed record TextRecord(int Line, string[] Fields)
{
    /// <summary>How many fields are not empty.</summary>
    public int FilledCount => Array.FindAll(Fields, text => text.Length > 0).Length;

    /// <summary>Empty beyond the last field.</summary>
    public string Cell(int column) => column < Fields.Length ? Fields[column] : "";

    public bool IsNumber(int column) => CellText.IsNumber(Cell(column));

    public bool IsWord(int column) => !CellText.IsMissing(Cell(column)) && !IsNumber(column);

    public TextRecord PaddedTo(int width) =>
        Fields.Length >= width ? this : new(Line, [.. Fields, .. Enumerable.Repeat("", width - Fields.Length)]);
}
