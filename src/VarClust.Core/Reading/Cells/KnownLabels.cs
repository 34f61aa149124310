namespace VarClust.Reading.Cells;

/// <summary>
/// A column that is known to name the rows, though its cells may repeat, and a distinct label for each.
/// </summary>
internal sealed record KnownLabels(RawColumn Column, string[] Labels);
