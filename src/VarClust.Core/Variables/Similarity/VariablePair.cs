namespace VarClust;

/// <summary>The similarity of two variables.</summary>
public sealed class VariablePair
{
    internal VariablePair(string first, string second, double value)
    {
        First = first;
        Second = second;
        Value = value;
    }

    public string First { get; }

    public string Second { get; }

    public double Value { get; }

    /// <summary>The names that a view must tell this row's from.</summary>
    internal LabelList? Peers { get; init; }
}
