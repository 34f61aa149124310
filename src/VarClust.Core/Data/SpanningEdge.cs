namespace VarClust;

/// <summary>An edge of a minimum spanning tree.</summary>
public sealed class SpanningEdge
{
    internal SpanningEdge(string first, string second, double value)
    {
        First = first;
        Second = second;
        Value = value;
    }

    public string First { get; }

    public string Second { get; }

    /// <summary>The matrix's own value for the pair.</summary>
    public double Value { get; }

    /// <summary>The names that a view must tell this row's from.</summary>
    internal LabelList? Peers { get; init; }
}
