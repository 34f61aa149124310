namespace VarClust;

/// <summary>A column of the input that is not analysed, and why.</summary>
public sealed class SkippedColumn
{
    internal const string Empty = "empty";
    internal const string Constant = "constant";
    internal const string Identifier = "identifier";
    internal const string Time = "date or time";

    internal SkippedColumn(string name, string reason)
    {
        Name = name;
        Reason = reason;
    }

    public string Name { get; }

    public string Reason { get; }

    public override string ToString() => $"{Name} ({Reason})";
}
