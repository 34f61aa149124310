namespace VarClust.Runtime;

/// <summary>Pieces of messages and captions, the same in every culture.</summary>
internal static class Wording
{
    /// <summary>The most characters of a name or a cell that a message shows.</summary>
    public const int LongestName = 60;

    private const int MostListed = 8;

    public static string Count(long count, string noun, string? plural = null)
    {
        string word = count == 1 ? noun : plural ?? noun + "s";
        return count.ToString("N0", CultureInfo.InvariantCulture) + " " + word;
    }

    public static string List(IEnumerable<string> items, int most = MostListed)
    {
        string[] all = [.. items];
        string shown = string.Join(", ", all.Take(most));
        return all.Length <= most ? shown : $"{shown} and {Count(all.Length - most, "more", "more")}";
    }

    public static string QuotedList(IEnumerable<string> items, int most = MostListed) =>
        List(items.Select(Quote), most);

    /// <summary>The whole text as a PowerShell string, for advice that is to be pasted.</summary>
    public static string Literal(string text)
    {
        // PowerShell takes typographic quotes for quotes too.
        static string Doubled(char letter) => new(letter, letter is '\'' or (>= '‘' and <= '‛') ? 2 : 1);
        return $"'{string.Concat(Shorten(text, text.Length).Select(Doubled))}'";
    }

    public static string Quote(string text) => $"'{Shorten(text, LongestName)}'";

    /// <summary>
    /// One line of at most this many characters. Control characters become spaces, so they cannot steer a terminal.
    /// </summary>
    public static string Shorten(string text, int length, string ellipsis = "...")
    {
        if (text.Length > length)
        {
            int kept = Math.Max(1, length - ellipsis.Length);
            if (char.IsHighSurrogate(text[kept - 1]))
                kept--;
            text = text[..kept] + ellipsis;
        }

        char[] characters = text.ToCharArray();
        for (int i = 0; i < characters.Length; i++)
        {
            if (char.IsControl(characters[i]))
                characters[i] = ' ';
        }

        return new string(characters);
    }

    /// <summary>
    /// As <see cref="Shorten"/>, but keeps the end too, which is often all that tells long names apart.
    /// </summary>
    public static string Abridge(string text, int length, string ellipsis = "...")
    {
        if (text.Length <= length)
            return Shorten(text, length);

        int tail = (length - ellipsis.Length) / 3;
        if (tail > 0 && char.IsLowSurrogate(text[^tail]))
            tail--;
        return Shorten(text, length - tail, ellipsis) + Shorten(text[^tail..], tail);
    }

    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>About three significant digits.</summary>
    public static string Rounded(double value) =>
        value.ToString(Math.Abs(value) is >= 100 and < 1e7 ? "0" : "G3", CultureInfo.InvariantCulture);

    public static string Percent(double share) => (share * 100).ToString("0.0", CultureInfo.InvariantCulture) + " %";
}
