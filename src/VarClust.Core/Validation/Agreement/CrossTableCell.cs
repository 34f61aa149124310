namespace VarClust;

/// <summary>How many items a cluster of the reference partition shares with one of the other.</summary>
public sealed class CrossTableCell
{
    internal CrossTableCell(string reference, string difference, int count)
    {
        Reference = reference;
        Difference = difference;
        Size = count;
    }

    public string Reference { get; }

    public string Difference { get; }

    public int Size { get; }
}
