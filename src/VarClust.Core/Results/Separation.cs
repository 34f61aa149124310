namespace VarClust;

/// <summary>How well the clusters of rows stand apart.</summary>
public enum Separation
{
    /// <summary>The rows are one cloud.</summary>
    None,

    /// <summary>The clusters are useful cuts of a continuous cloud.</summary>
    Overlapping,

    /// <summary>Gaps, or dips in density, part the clusters.</summary>
    Distinct,
}
