namespace VarClust.IO.Reading;

/// <summary>A list or an object in a cell, as the file spells it.</summary>
internal sealed record NestedValue(string Text);
