namespace VarClust;

/// <summary>How a cluster's variables are summed up in one number for each row.</summary>
public enum ScoreKind
{
    /// <summary>Their first principal component.</summary>
    Component,

    /// <summary>The mean of the answered items in their own units, with reversed items turned.</summary>
    Mean,
}
