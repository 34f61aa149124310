namespace VarClust;

/// <summary>What makes a variable the best of its cluster.</summary>
public enum RepresentativeOrder
{
    /// <summary>The lowest 1 − R² ratio: close to its own cluster and far from the next.</summary>
    RSquaredRatio,

    /// <summary>The highest squared loading on its own cluster.</summary>
    SquaredLoading,
}
