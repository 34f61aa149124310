namespace VarClust;

/// <summary>How the distance between two clusters follows from those between their members.</summary>
public enum Linkage
{
    Ward,
    Single,
    Complete,
    Average,
    Weighted,
    Centroid,
    Median,

    /// <summary>For mutual information only: that between the whole clusters.</summary>
    Joint,
}
