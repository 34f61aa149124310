namespace VarClust.Reading.Typing;

/// <summary>What the user has said of a table's columns, each by its index.</summary>
/// <param name="Types">Null where the type is to be found.</param>
/// <param name="Orders">The categories of an ordinal column.</param>
/// <param name="Named">Whether the column was asked for by its exact name.</param>
internal sealed record Declarations(ColumnType?[] Types, string[]?[] Orders, bool[] Named)
{
    /// <summary>The column of groups, which are categories.</summary>
    public int? Group { get; init; }

    public string[] MissingValues { get; init; } = [];

    /// <summary>Marks such as NA that are categories.</summary>
    public string[] KeptValues { get; init; } = [];

    /// <summary>For new rows, the decimal mark to fall back on.</summary>
    public char? TrainingMark { get; init; }

    public static Declarations None(int columnCount) =>
        new(new ColumnType?[columnCount], new string[]?[columnCount], new bool[columnCount]);
}
