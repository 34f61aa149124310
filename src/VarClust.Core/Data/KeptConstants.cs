namespace VarClust.Data;

/// <summary>Which constant columns stay in a table, for a metric whose value depends on them.</summary>
internal enum KeptConstants
{
    None,
    Numeric,
    All,
}
