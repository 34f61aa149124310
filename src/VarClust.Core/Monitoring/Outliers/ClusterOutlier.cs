namespace VarClust;

/// <summary>How odd one row is, and the cell that is most out of place in it.</summary>
public sealed class ClusterOutlier
{
    internal ClusterOutlier(string id, double score, string column, object? value, object? expected)
    {
        Id = id;
        Score = score;
        Column = column;
        Value = value;
        Expected = expected;
    }

    public string Id { get; }

    /// <summary>The row's distance from what is ordinary, where 1 is the limit.</summary>
    public double Score { get; }

    public bool IsOutlier => Score > 1;

    public string Column { get; }

    /// <summary>A number or a category; null only if the row has no value to judge.</summary>
    public object? Value { get; }

    /// <summary>What the row's other cells, and in a series the row before, led one to expect.</summary>
    public object? Expected { get; }

    /// <summary>The names that a view must tell this row's column from.</summary>
    internal LabelList? Peers { get; init; }

    public override string ToString() =>
        Value is null
            ? $"Row {Wording.Quote(Id)} has no value to judge"
            : $"In row {Wording.Quote(Id)}, {Wording.Quote(Column)} is {Text(Value)} where {Text(Expected)} was "
                + "expected";

    private static string Text(object? cell) =>
        cell is double number ? Wording.Rounded(number) : Wording.Quote($"{cell}");
}
