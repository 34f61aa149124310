using System.Text;
using VarClust.Data.Reading;

namespace VarClust.IO.Reading;

internal static class TextEncodings
{
    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The encoding that the first bytes show, if they show one, and the length of its byte-order mark.</summary>
    public static (Encoding? Encoding, int MarkLength) Detect(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: true), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            _ => (start.Contains((byte)0) ? UnmarkedUtf16(start) : null, 0),
        };

    /// <summary>By a name or code page, with PowerShell's own names such as utf8BOM and Unicode; null if there is none.</summary>
    public static Encoding? Find(string name)
    {
        string known = name.ToUpperInvariant() switch
        {
            "UTF8" or "UTF8BOM" or "UTF8NOBOM" => "utf-8",
            "UTF16" => "utf-16",
            "UTF32" => "utf-32",
            "BIGENDIANUNICODE" => "utf-16BE",
            "BIGENDIANUTF32" => "utf-32BE",
            "ANSI" => CultureInfo.CurrentCulture.TextInfo.ANSICodePage.ToString(CultureInfo.InvariantCulture),
            "OEM" => CultureInfo.CurrentCulture.TextInfo.OEMCodePage.ToString(CultureInfo.InvariantCulture),
            _ => name,
        };
        try
        {
            return int.TryParse(known, CultureInfo.InvariantCulture, out int page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(known) ?? Encoding.GetEncoding(known);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Western text has its accents apart. A run of them is another script's code page, or UTF-8 with a bad byte.</summary>
    public static void WarnIfGarbled(RawTable table, Work work)
    {
        static bool IsGarbled(string text) =>
            Enumerable
                .Range(1, Math.Max(0, text.Length - 1))
                .Any(i =>
                    text[i] > 127 && text[i - 1] > 127 && (text[i - 1] is 'Ã' or 'Â' || (i > 1 && text[i - 2] > 127))
                );
        if (
            table.Columns.SelectMany(column => column.Texts.Prepend(column.Name)).FirstOrDefault(IsGarbled)
            is string example
        )
            work.Warn(
                $"{table.Name} is not valid UTF-8 and was read as Windows-1252, which gives texts such as {Wording.Quote(example)}. If that is wrong, name its -Encoding on Import-ClusterData."
            );
    }

    // Digits and delimiters leave every other byte zero.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        int even = 0,
            odd = 0;
        for (int i = 0; i + 1 < start.Length; i += 2)
            (even, odd) = (even + (start[i] == 0 ? 1 : 0), odd + (start[i + 1] == 0 ? 1 : 0));
        return odd > start.Length / 6 && even * 10 < odd ? Encoding.Unicode
            : even > start.Length / 6 && odd * 10 < even ? Encoding.BigEndianUnicode
            : null;
    }
}
