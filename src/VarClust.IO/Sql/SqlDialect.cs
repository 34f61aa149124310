namespace VarClust.IO;

/// <summary>The databases that a SELECT is written for.</summary>
public enum SqlDialect
{
    Standard,
    SqlServer,
}
