namespace VarClust.Data;

/// <summary>How an input was turned into one column a variable: all that it takes to repeat that on new rows.</summary>
/// <param name="NameColumn">The input's column of variable names; null if a transposed table had none.</param>
/// <param name="ValueColumn">A long table's column of values; null for a transposed table.</param>
/// <param name="IdColumn">The column that labels the rows of the reshaped table.</param>
/// <param name="SetAside">The input's columns that gave no variable and no observation.</param>
internal sealed record TableShape(string? NameColumn, string? ValueColumn, string IdColumn, string[] SetAside)
{
    /// <summary>What stands between several columns of names in NameColumn.</summary>
    public const char NameSeparator = '\u001F';

    public string[] NameColumns => NameColumn?.Split(NameSeparator) ?? [];

    public bool IsTransposed => ValueColumn is null;
}
