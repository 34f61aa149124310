namespace VarClust;

/// <summary>Whether columns or rows were clustered.</summary>
public enum ClusterKind
{
    Variable,
    Observation,
}
