using System.Text;

namespace VarClust.IO.Formats.Delimited;

/// <summary>
/// The lines before a text file's records: skipped and blank ones, PowerShell's #TYPE, and Excel's sep=, which names
/// the delimiter.
/// </summary>
internal sealed record Preamble(int Bytes, int Lines, char? Delimiter)
{
    public static Preamble Of(ReadOnlySpan<byte> utf8, int skippedLines)
    {
        int bytes = 0;
        int lines = 0;
        char? delimiter = null;
        while (bytes < utf8.Length)
        {
            ReadOnlySpan<byte> line = NextLine(utf8[bytes..], out int length).Trim((byte)'"');
            if (DelimiterNamedBy(line) is char named)
                delimiter = named;
            else if (lines >= skippedLines && !line.StartsWith("#TYPE "u8) && !line.IsEmpty)
                break;

            bytes += length;
            lines++;
        }

        return new(bytes, lines, delimiter);
    }

    private static char? DelimiterNamedBy(ReadOnlySpan<byte> line)
    {
        ReadOnlySpan<byte> prefix = "sep="u8;
        if (line.Length <= prefix.Length || !Ascii.EqualsIgnoreCase(line[..prefix.Length], prefix))
            return null;

        // The line may be padded with more delimiters, to the table's width.
        ReadOnlySpan<byte> rest = line[prefix.Length..];
        byte delimiter = rest[0];
        return Ascii.IsValid(delimiter) && delimiter != '"' && !rest.ContainsAnyExcept(delimiter)
            ? (char)delimiter
            : null;
    }

    private static ReadOnlySpan<byte> NextLine(ReadOnlySpan<byte> text, out int lengthWithEnd)
    {
        int end = text.IndexOfAny((byte)'\r', (byte)'\n');
        if (end < 0)
        {
            lengthWithEnd = text.Length;
            return text;
        }

        lengthWithEnd = end + (text[end..].StartsWith("\r\n"u8) ? 2 : 1);
        return text[..end];
    }
}
