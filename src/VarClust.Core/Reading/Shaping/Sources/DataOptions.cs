using System.IO.Enumeration;

namespace VarClust.Reading.Shaping.Sources;

/// <summary>The data parameters that every cmdlet shares. Null means not given.</summary>
internal sealed record DataOptions
{
    public string[]? Property { get; init; }

    public string[]? ExcludeProperty { get; init; }

    public string? IdColumn { get; init; }

    public string[]? Numeric { get; init; }

    public string[]? Categorical { get; init; }

    public IReadOnlyDictionary<string, string[]>? Ordinal { get; init; }

    public string? WeightColumn { get; init; }

    public string? FrequencyColumn { get; init; }

    public string? GroupColumn { get; init; }

    public string? Target { get; init; }

    public MissingAction? MissingAction { get; init; }

    public string[]? MissingValue { get; init; }

    public string[]? KeepValue { get; init; }

    public ColumnTransform? Transform { get; init; }

    public bool Transpose { get; init; }

    public string? NameColumn { get; init; }

    public string? ValueColumn { get; init; }

    /// <summary>The method's need, not a parameter.</summary>
    public KeptConstants KeptConstants { get; init; }

    /// <summary>Turns a wildcard pattern into a test, so that the caller's own dialect applies.</summary>
    public Func<string, Func<string, bool>> Wildcard { get; init; } =
        pattern => name => FileSystemName.MatchesSimpleExpression(pattern, name);

    /// <summary>The options that a Dataset was made with; these apply on top of them.</summary>
    public DataOptions? Earlier { get; init; }

    /// <summary>The name of the first parameter that is given, or null when none is.</summary>
    public string? FirstGiven =>
        this switch
        {
            { Property: not null } => nameof(Property),
            { ExcludeProperty: not null } => nameof(ExcludeProperty),
            { IdColumn: not null } => nameof(IdColumn),
            { Numeric: not null } => nameof(Numeric),
            { Categorical: not null } => nameof(Categorical),
            { Ordinal: not null } => nameof(Ordinal),
            { WeightColumn: not null } => nameof(WeightColumn),
            { FrequencyColumn: not null } => nameof(FrequencyColumn),
            { GroupColumn: not null } => nameof(GroupColumn),
            { Target: not null } => nameof(Target),
            { MissingAction: not null } => nameof(MissingAction),
            { MissingValue: not null } => nameof(MissingValue),
            { KeepValue: not null } => nameof(KeepValue),
            { Transform: not null } => nameof(Transform),
            { Transpose: true } => nameof(Transpose),
            { NameColumn: not null } => nameof(NameColumn),
            { ValueColumn: not null } => nameof(ValueColumn),
            _ => null,
        };

    public DataOptions Over(DataOptions earlier) =>
        this with
        {
            Earlier = earlier,
            MissingAction = MissingAction ?? earlier.MissingAction,
            Transform = Transform ?? earlier.Transform,
            MissingValue = [.. earlier.MissingValue ?? [], .. MissingValue ?? []],
            KeepValue = [.. earlier.KeepValue ?? [], .. KeepValue ?? []],
        };

    public bool Keeps(Column column) =>
        !column.IsConstant
        || (!column.IsAllMissing && KeptConstants == KeptConstants.All)
        || (!column.IsAllMissing && KeptConstants == KeptConstants.Numeric && column.IsNumeric);
}
