namespace VarClust;

/// <summary>How Get-VariablePartition searches.</summary>
public enum PartitionMethod
{
    KMeans,
    VarClus,
    Automatic,
    Signed,
    Spectral,
    GraphicalLasso,
}
