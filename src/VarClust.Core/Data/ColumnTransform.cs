namespace VarClust;

/// <summary>What is analysed in place of a numeric column's values.</summary>
public enum ColumnTransform
{
    /// <summary>Mid-ranks, of ordinal columns too.</summary>
    Rank,

    /// <summary>The natural logarithm; of 1 + x for a column with zeros.</summary>
    Log,

    /// <summary>Each row minus the one before.</summary>
    Difference,
}
