namespace VarClust.IO.Formats.Typed;

/// <summary>A row's typed cells, and its line or number in the file.</summary>
internal readonly record struct ValueRow(int Place, object?[] Cells);
