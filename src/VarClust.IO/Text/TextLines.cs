namespace VarClust.IO.Text;

internal static class TextLines
{
    /// <summary>Breaks at spaces, and inside a word only when it is longer than a line.</summary>
    public static List<string> Wrap(string text, int width)
    {
        var lines = new List<string>();
        while (TextCells.Width(text) > width)
        {
            int fitting = FittingLength(text, width);
            int space = text.LastIndexOf(' ', Math.Min(fitting, text.Length - 1));
            int end = space > 0 ? space : fitting;
            lines.Add(text[..end]);
            text = text[end..].TrimStart();
        }

        lines.Add(text);
        return lines;
    }

    /// <summary>Breaks a rule before an "and", so that each condition stays on one line if it can.</summary>
    public static List<string> WrapRule(string rule, int width) => WrapParts(rule, width, "", "and ");

    /// <summary>Breaks a list after a comma.</summary>
    public static List<string> WrapList(string list, int width) => WrapParts(list, width, ",", "");

    // The parts are separated by an ending, a space and a beginning. A break takes the place of the space.
    private static List<string> WrapParts(string text, int width, string ending, string beginning)
    {
        string[] parts = TextCells.Printable(text).Split($"{ending} {beginning}");
        List<string> lines = [];
        foreach ((int at, string part) in parts.Index())
        {
            string piece = (at > 0 ? beginning : "") + part + (at < parts.Length - 1 ? ending : "");
            if (at > 0 && TextCells.Width($"{lines[^1]} {piece}") <= width)
                lines[^1] += $" {piece}";
            else
                lines.Add(piece);
        }

        return [.. lines.SelectMany(line => Wrap(line, width))];
    }

    // At least one character, and never part of one.
    private static int FittingLength(string text, int width)
    {
        int length = 0;
        foreach (string character in TextCells.Characters(text))
        {
            width -= TextCells.Width(character);
            if (width < 0 && length > 0)
                break;
            length += character.Length;
        }

        return length;
    }
}
