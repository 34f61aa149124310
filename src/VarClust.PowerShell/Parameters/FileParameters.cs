using System.Text;
using VarClust.Commands.Conversion;
using VarClust.IO.Formats.Files;
using VarClust.Reading.Cells;

namespace VarClust.Commands.Parameters;

/// <summary>Checks the parameters that describe a file.</summary>
internal static class FileParameters
{
    public static ReadOptions Read(
        string? delimiter,
        object? encoding,
        CultureInfo? culture,
        string? worksheet,
        int skipRow
    ) =>
        new()
        {
            Delimiter = Delimiter(delimiter),
            Encoding = Encoding(encoding),
            DecimalMark = Cultures.DecimalMark(culture),
            Worksheet = worksheet,
            SkipRow = skipRow,
        };

    private static char? Delimiter(string? text) =>
        text switch
        {
            null => null,
            "\\t" or "`t" => '\t',
            [< '\u0080' and not ('"' or '\r' or '\n' or '\0')] => text[0],
            _ => throw ClusterException.BadArgument(
                "InvalidDelimiter",
                "-Delimiter must be one ASCII character other than a quote, such as ';' or \"`t\". A space stands "
                    + "for runs of spaces.",
                text
            ),
        };

    private static Encoding? Encoding(object? value) =>
        Inputs.Unwrap(value) switch
        {
            null => null,
            Encoding encoding => encoding,
            var name => TextEncodings.Find(Inputs.Text(name))
                ?? throw ClusterException.BadArgument(
                    "UnknownEncoding",
                    $"-Encoding {Wording.Quote(Inputs.Text(name))} is unknown. Give a name such as utf8 or "
                        + "windows-1250, or a code page.",
                    name
                ),
        };
}
