namespace VarClust;

public enum ProximityKind
{
    Correlation,
    Covariance,
    Similarity,
    Dissimilarity,
}
