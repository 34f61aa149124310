namespace VarClust.Maps;

/// <summary>A row, variable or category, with a coordinate for each axis.</summary>
internal sealed record MapPoint(string Name, double[] Coordinates);
