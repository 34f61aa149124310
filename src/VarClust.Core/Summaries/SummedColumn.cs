namespace VarClust.Summaries;

/// <summary>
/// What a summary knows of a column. With neither a type nor a reason to skip it, it has had no value.
/// </summary>
internal sealed record SummedColumn(string Name)
{
    public ColumnType? Type { get; init; }

    public string? SkipReason { get; init; }

    public long PresentCount { get; init; }

    /// <summary>The mean as near as a double holds it. Numbers are summed as offsets from it.</summary>
    public double Centre { get; init; }

    public double Minimum { get; init; }

    public double Maximum { get; init; }

    public string[] Categories { get; init; } = [];

    public bool IsNumeric => Type == ColumnType.Numeric;
}
