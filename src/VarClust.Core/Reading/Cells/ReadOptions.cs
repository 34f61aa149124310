using System.Text;

namespace VarClust.Reading.Cells;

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

    /// <summary>Where the file is, once it is open.</summary>
    public string? Path { get; init; }

    /// <summary>The command that reads the file with these parameters, and with the user's others.</summary>
    public string Command(string parameters)
    {
        (string Name, string? Value)[] given =
        [
            (nameof(Worksheet), Worksheet is null ? null : Wording.Literal(Worksheet)),
            (
                nameof(Delimiter),
                Delimiter switch
                {
                    null => null,
                    '\t' => "\"`t\"",
                    char mark => Wording.Literal($"{mark}"),
                }
            ),
            (nameof(Encoding), Encoding?.WebName),
            (nameof(SkipRow), SkipRow > 0 ? $"{SkipRow}" : null),
            ("LiteralPath", Path is null ? null : Wording.Literal(Path)),
        ];
        IEnumerable<string> others = given
            .Where(other =>
                other.Value is not null && !parameters.Contains($"-{other.Name} ", StringComparison.Ordinal)
            )
            .Select(other => $" -{other.Name} {other.Value}");
        return $"Import-ClusterData {parameters}{string.Concat(others)}";
    }
}
