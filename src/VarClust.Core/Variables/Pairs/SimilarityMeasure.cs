namespace VarClust;

/// <summary>How alike two variables are.</summary>
public enum SimilarityMeasure
{
    SquaredCanonical,
    Pearson,
    Spearman,
    Kendall,
    MutualInformation,
    Partial,
}
