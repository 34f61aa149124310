namespace VarClust.IO.Text;

internal static class TextLines
{
    /// <summary>Breaks at spaces, and inside a word only when it is longer than a line.</summary>
    public static List<string> Wrap(string text, int width)
    {
        var lines = new List<string>();
        while (text.Length > width)
        {
            int space = text.LastIndexOf(' ', width),
                end = space > 0 ? space : width - (width > 1 && char.IsHighSurrogate(text[width - 1]) ? 1 : 0);
            lines.Add(text[..end]);
            text = text[end..].TrimStart();
        }

        lines.Add(text);
        return lines;
    }
}
