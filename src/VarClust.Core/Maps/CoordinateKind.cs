namespace VarClust;

/// <summary>What is placed on a <see cref="FactorMap"/>.</summary>
public enum CoordinateKind
{
    Row,
    Variable,
    Correlation,
    Category,
}
