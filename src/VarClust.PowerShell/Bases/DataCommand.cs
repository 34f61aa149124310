using System.Collections;
using VarClust.Commands.Conversion;
using VarClust.Commands.Parameters;
using VarClust.Reading.Shaping.Sources;

namespace VarClust.Commands;

/// <summary>A cmdlet with the data parameters, which choose and type a table's columns.</summary>
public abstract class DataCommand : ClusterCommand
{
    private protected DataCommand() { }

    [Parameter, SupportsWildcards, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string[]? Property { get; set; }

    [Parameter, SupportsWildcards, ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string[]? ExcludeProperty { get; set; }

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string? IdColumn { get; set; }

    [Parameter, SupportsWildcards, ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string[]? Numeric { get; set; }

    [Parameter, SupportsWildcards, ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string[]? Categorical { get; set; }

    [Parameter]
    public IDictionary? Ordinal { get; set; }

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string? WeightColumn { get; set; }

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string? FrequencyColumn { get; set; }

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string? Target { get; set; }

    [Parameter, OneChoice]
    public MissingAction MissingAction { get; set; }

    [Parameter]
    public string[]? MissingValue { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string[]? KeepValue { get; set; }

    [Parameter, OneChoice]
    public ColumnTransform Transform { get; set; }

    [Parameter]
    public SwitchParameter Transpose { get; set; }

    [Parameter, ColumnList, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string? NameColumn { get; set; }

    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string? ValueColumn { get; set; }

    private protected virtual DataOptions DataOptions =>
        new()
        {
            Property = Property,
            ExcludeProperty = ExcludeProperty,
            IdColumn = IdColumn,
            Numeric = Numeric,
            Categorical = Categorical,
            Ordinal = Ordinal is null ? null : Orders(Ordinal),
            WeightColumn = WeightColumn,
            FrequencyColumn = FrequencyColumn,
            Target = Target,
            MissingAction = Given(MissingAction),
            MissingValue = MissingValue,
            KeepValue = KeepValue,
            Transform = Given(Transform),
            Transpose = Transpose,
            NameColumn = NameColumn,
            ValueColumn = ValueColumn,
            Wildcard = Inputs.Wildcard,
        };

    private static Dictionary<string, string[]> Orders(IDictionary orders) =>
        orders
            .Keys.Cast<object>()
            .ToDictionary(Inputs.Text, key => Inputs.Elements(orders[key]).Select(Inputs.Text).ToArray());
}
