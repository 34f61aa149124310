namespace VarClust.IO.Text;

internal static class TextLines
{
    /// <summary>Breaks at spaces, and inside a word only when it is longer than a line.</summary>
    public static List<string> Wrap(string text, int width)
    {
        var lines = new List<string>();
        while (text.Length > width)
        {
            int space = text.LastIndexOf(' ', width);
            int end = space > 0 ? space : WholeCharacters(text, width);
            lines.Add(text[..end]);
            text = text[end..].TrimStart();
        }

        lines.Add(text);
        return lines;
    }

    // A break must not fall between the halves of a surrogate pair.
    private static int WholeCharacters(string text, int width) =>
        width > 1 && char.IsHighSurrogate(text[width - 1]) ? width - 1 : width;
}
