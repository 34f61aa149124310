namespace VarClust.IO.Formats.Typed;

/// <summary>A list or an object in a cell, as the file spells it.</summary>
internal sealed record NestedValue(string Text);
