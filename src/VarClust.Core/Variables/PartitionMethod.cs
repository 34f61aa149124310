using System.Diagnostics.CodeAnalysis;

namespace VarClust;

/// <summary>How Get-VariablePartition searches.</summary>
public enum PartitionMethod
{
    KMeans,
    VarClus,
    Automatic,

    [SuppressMessage("Naming", "CA1720", Justification = "It is the name of the method.")]
    Signed,
    Spectral,
    GraphicalLasso,
}
