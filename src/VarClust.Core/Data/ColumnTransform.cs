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

    /// <summary>The logarithm of each row over the one before, as for the returns of prices.</summary>
    LogDifference,

    /// <summary>The values as they are, even if the rows are a series in time.</summary>
    None,
}
