namespace VarClust;

/// <summary>How the mutual information of numeric variables is estimated.</summary>
public enum InformationEstimator
{
    /// <summary>An adaptive normal kernel; quadratic in rows.</summary>
    Kernel,

    /// <summary>Three nearest neighbours; for long tables.</summary>
    Knn,
}
