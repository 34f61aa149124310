using System.Text;

namespace VarClust.IO.Formats.Files;

internal static class TextEncodings
{
    public static readonly UTF8Encoding StrictUtf8 = new(
        encoderShouldEmitUTF8Identifier: false,
        throwOnInvalidBytes: true
    );

    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>
    /// The encoding that the first bytes show, if they show one, and the length of its byte-order mark.
    /// </summary>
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

    /// <summary>
    /// By a name or code page, with PowerShell's own names such as utf8BOM and Unicode; null if there is none.
    /// </summary>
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

    // Digits and delimiters leave every other byte zero.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        int evenZeros = 0;
        int oddZeros = 0;
        for (int i = 0; i + 1 < start.Length; i += 2)
        {
            if (start[i] == 0)
                evenZeros++;
            if (start[i + 1] == 0)
                oddZeros++;
        }

        int characters = start.Length / 2;
        if (AreHighBytes(oddZeros, evenZeros, characters))
            return Encoding.Unicode;
        if (AreHighBytes(evenZeros, oddZeros, characters))
            return Encoding.BigEndianUnicode;
        return null;
    }

    // The high byte is zero in over a third of the characters, and over ten times as often as the low byte.
    private static bool AreHighBytes(int zeros, int otherZeros, int characters) =>
        zeros > characters / 3 && zeros > 10 * otherZeros;
}
