namespace VarClust;

/// <summary>The methods that make a partition of rows.</summary>
public enum ObservationPartitionMethod
{
    Automatic,
    KMeans,
}
