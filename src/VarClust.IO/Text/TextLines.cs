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
    public static List<string> WrapRule(string rule, int width)
    {
        const string And = " and ";
        string[] conditions = TextCells.Printable(rule).Split(And);
        List<string> lines = [conditions[0]];
        foreach (string condition in conditions.Skip(1))
        {
            if (TextCells.Width(lines[^1] + And + condition) <= width)
                lines[^1] += And + condition;
            else
                lines.Add(And.TrimStart() + condition);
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
