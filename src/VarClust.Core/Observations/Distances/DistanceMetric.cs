namespace VarClust;

public enum DistanceMetric
{
    Euclidean,
    Manhattan,
    Maximum,
    Minkowski,
    Canberra,
    Cosine,
    Mahalanobis,
    Jaccard,
    Gower,
    ChiSquare,
    Correlation,
}
