using System.Text;

namespace VarClust.IO.Reading;

/// <summary>What the user may say about a file. Whatever is null is detected.</summary>
internal sealed record ReadOptions
{
    /// <summary>A space stands for runs of spaces and tabs.</summary>
    public char? Delimiter { get; init; }

    public Encoding? Encoding { get; init; }

    public char? DecimalMark { get; init; }

    public string? Worksheet { get; init; }

    /// <summary>Names for a file that has none.</summary>
    public string[]? Header { get; init; }

    /// <summary>Whether the first row holds the names.</summary>
    public bool? HasHeader { get; init; }

    public int SkipRow { get; init; }

    /// <summary>How many rows are joined into the names; all below them is data.</summary>
    public int? HeaderRowCount { get; init; }

    /// <summary>How many rows of data the table has.</summary>
    public int? RowCount { get; init; }
}
