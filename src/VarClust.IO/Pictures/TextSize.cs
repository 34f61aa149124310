using System.Text;

namespace VarClust.IO.Pictures;

/// <summary>
/// The room that text needs. The reader's font is not known, so these are upper bounds for the common sans-serifs, of
/// which DejaVu Sans and Verdana are the widest.
/// </summary>
internal static class TextSize
{
    public const string FontFamily = "Helvetica, Arial, sans-serif";
    public const double FontSize = 12;

    /// <summary>The least distance between two lines of <see cref="FontSize"/>.</summary>
    public const double LineHeight = 17;

    private const double BoldWidening = 1.2;
    private const int LongestLabel = 60;

    public static string Shortened(string label) => Wording.Abridge(label, LongestLabel, "…");

    /// <summary>The width of a label as it is drawn, which is shortened.</summary>
    public static double LabelWidth(string label) => Width(Shortened(label));

    public static double BoldWidth(string text, double size = FontSize) => Width(text, BoldWidening * size);

    public static double Width(string text, double size = FontSize) =>
        text.EnumerateRunes().Sum(character => Hinted(size * Ems(character)));

    // Some renderers round each character's advance to whole pixels.
    private static double Hinted(double advance) => Math.Max(advance, Math.Round(advance));

    private static double Ems(Rune character) =>
        character.Value switch
        {
            'i' or 'l' or '\'' => 0.29,
            ' ' or 'f' or 'j' or '.' or ',' => 0.37,
            'r' or 't' or 'I' or '(' or ')' or '[' or ']' or '-' or '/' or ':' or ';' or '|' or '!' => 0.46,
            'm' or 'w' or 'M' or 'W' or '@' => 1.02,
            '%' => 1.08,
            (>= 'a' and <= 'z') or (>= '0' and <= '9') => 0.64,
            <= 0x7F => 0.84, // The rest of ASCII.
            <= 0x5FF => 1.1, // Accented Latin, Greek, Cyrillic, Armenian and Hebrew.
            _ => 1.45, // Other scripts, symbols and emoji.
        };
}
