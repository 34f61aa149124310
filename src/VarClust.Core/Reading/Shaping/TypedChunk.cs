namespace VarClust.Reading.Shaping;

/// <summary>Some rows of a table that is never held whole. A column that is skipped or empty has no values.</summary>
internal sealed record TypedChunk(
    ChunkColumn[] Columns,
    Column?[] Values,
    double[]? Weights,
    int RowCount,
    TableOrigin Origin
);
