namespace VarClust.Data;

/// <summary>How much inertia each variable has in the coded space.</summary>
internal enum Scaling
{
    /// <summary>1 for a number, and m − 1 for a variable of m categories.</summary>
    Standard,

    /// <summary>A number keeps its own units, and so its variance.</summary>
    OwnUnits,

    /// <summary>1 for every variable.</summary>
    Balanced,
}
