using System.Text;

namespace VarClust.IO.Pictures;

internal static class Markup
{
    /// <summary>
    /// Text that stays text in XML and HTML, between tags or in a quoted attribute. What XML cannot hold becomes a
    /// space.
    /// </summary>
    public static string Escape(string text)
    {
        var escaped = new StringBuilder(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
        {
            escaped.Append(
                rune.Value switch
                {
                    '<' => "&lt;",
                    '>' => "&gt;",
                    '&' => "&amp;",
                    '"' => "&quot;",
                    '\'' => "&#39;",
                    _ => Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString(),
                }
            );
        }

        return escaped.ToString();
    }
}
