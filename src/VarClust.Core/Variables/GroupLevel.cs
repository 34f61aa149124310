namespace VarClust;

/// <summary>Which groups the Automatic method gives as the clusters.</summary>
public enum GroupLevel
{
    /// <summary>Those that a person would name, such as scales or sectors, each with its subgroups.</summary>
    Broad,

    /// <summary>The tight groups, each of which has one dimension.</summary>
    Fine,
}
