namespace VarClust;

/// <summary>How Get-ObservationHierarchy builds its tree.</summary>
public enum ObservationMethod
{
    Agglomerative,
    Birch,
    Cure,
    Chameleon,
}
