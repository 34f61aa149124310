namespace VarClust.Reading.Shaping;

/// <summary>How a column is read in every chunk: as a type, or not at all.</summary>
internal sealed record ChunkColumn(string Name, ColumnType? Type = null, string? SkipReason = null)
{
    public const string LabelReason = "labels the rows";
}
