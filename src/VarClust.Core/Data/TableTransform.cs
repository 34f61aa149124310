namespace VarClust.Data;

/// <summary>A transform as it was learnt from the training rows: all that it takes to repeat it on new ones.</summary>
/// <param name="kind">Which transform.</param>
/// <param name="columns">The columns that it changed.</param>
/// <param name="groupColumn">For differences: the column within whose groups they were taken.</param>
internal sealed class TableTransform(ColumnTransform kind, TransformedColumn[] columns, string? groupColumn)
{
    private readonly Dictionary<string, TransformedColumn> _byName = columns.ToDictionary(
        column => column.Name,
        StringComparer.OrdinalIgnoreCase
    );

    public ColumnTransform Kind => kind;

    public IReadOnlyList<TransformedColumn> Columns => columns;

    public string? GroupColumn => groupColumn;

    /// <summary>What the transformed values are called.</summary>
    public string Units =>
        kind switch
        {
            ColumnTransform.Rank => "ranks",
            ColumnTransform.Log => "logarithms",
            ColumnTransform.LogDifference => "differences of logarithms",
            _ => "differences",
        };

    public static bool TakesDifferences(ColumnTransform? kind) =>
        kind is ColumnTransform.Difference or ColumnTransform.LogDifference;

    public TransformedColumn? Find(string name) => _byName.GetValueOrDefault(name);

    /// <summary>The value behind a logarithm, or the one of the nearest rank. A difference stays as it is.</summary>
    public object Undo(string name, double value)
    {
        if (Find(name) is not { } column || TakesDifferences(kind))
            return value;

        if (kind == ColumnTransform.Log)
        {
            // Twelve digits leave out the rounding of the round trip.
            double undone = Math.Min(Math.Exp(value) - (column.AddsOne ? 1 : 0), double.MaxValue / 2);
            return double.Parse(undone.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        }

        double ranked = column.Values[
            Enumerable.Range(0, column.Ranks.Length).MinBy(at => Math.Abs(column.Ranks[at] - value))
        ];
        return column.Categories is null ? ranked : column.Categories[(int)ranked];
    }

    /// <summary>A column's name in a rule, such as log(Spend).</summary>
    public string Label(string name) =>
        (Find(name), kind) switch
        {
            (null, _) => name,
            (_, ColumnTransform.Rank) => $"rank({name})",
            ({ AddsOne: true }, ColumnTransform.Log) => $"log(1+{name})",
            (_, ColumnTransform.Log) => $"log({name})",
            ({ AddsOne: true }, ColumnTransform.LogDifference) => $"diff(log(1+{name}))",
            (_, ColumnTransform.LogDifference) => $"diff(log({name}))",
            _ => $"diff({name})",
        };
}
