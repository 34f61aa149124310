namespace VarClust;

/// <summary>How a correlation r becomes a dissimilarity.</summary>
public enum CorrelationDissimilarity
{
    /// <summary>1 − |r|</summary>
    Absolute,

    /// <summary>1 − r</summary>
    Signed,

    /// <summary>1 − r²</summary>
    Squared,

    /// <summary>arccos |r|</summary>
    Angle,
}
