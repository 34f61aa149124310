namespace VarClust.IO.Saving;

/// <summary>A factor map.</summary>
internal sealed record SavedMap(
    string Format,
    int FormatVersion,
    string Type,
    SavedMapMethod Method,
    SavedOrigin Source,
    double Inertia,
    double[] Eigenvalues,
    double[][] Vectors,
    string[] Labels
)
{
    public SavedVariable[]? Variables { get; init; }

    /// <summary>True or absent, as are the other switches.</summary>
    public bool? PlacesNewRows { get; init; }

    public bool? MissingIsCategory { get; init; }

    public bool? OwnUnits { get; init; }

    public bool? Balanced { get; init; }

    public double[]? Weights { get; init; }

    public double[][]? Coordinates { get; init; }

    public SavedTable? Data { get; init; }
}
