using System.Text;
using Wcwidth;

namespace VarClust.IO.Text;

/// <summary>Measures and pads text in a terminal's cells, of which a character takes none, one or two.</summary>
internal static class TextCells
{
    private const int EmojiSelector = 0xFE0F;
    private const int FirstFlagLetter = 0x1F1E6;
    private const int LastFlagLetter = 0x1F1FF;

    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : Characters(text).Sum(WidthOfCharacter);

    public static string PadRight(string text, int width) => text + Spaces(width - Width(text));

    public static string PadLeft(string text, int width) => Spaces(width - Width(text)) + text;

    /// <summary>Without control characters, which could steer a terminal, and with accents composed.</summary>
    public static string Printable(string text)
    {
        string plain = Wording.Shorten(text, text.Length);
        // Encoding replaces half a surrogate pair, which cannot be normalised.
        return Ascii.IsValid(plain)
            ? plain
            : Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(plain.Replace('\uFFFE', ' '))).Normalize();
    }

    /// <summary>What a reader sees as single characters: a letter with its marks, or a whole emoji.</summary>
    public static List<string> Characters(string text)
    {
        var characters = new List<string>();
        TextElementEnumerator elements = StringInfo.GetTextElementEnumerator(text);
        while (elements.MoveNext())
            characters.Add(elements.GetTextElement());
        return characters;
    }

    private static string Spaces(int count) => new(' ', Math.Max(0, count));

    private static int WidthOfCharacter(string character)
    {
        int width = 0;
        foreach (Rune part in character.EnumerateRunes())
        {
            bool makesEmoji = part.Value is EmojiSelector or (>= FirstFlagLetter and <= LastFlagLetter);
            width = Math.Max(width, makesEmoji ? 2 : UnicodeCalculator.GetWidth(part.Value));
        }

        return width;
    }
}
