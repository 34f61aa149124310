using VarClust.Reading.Cells;

namespace VarClust.Reading.Layout;

/// <summary>Collects the parts of a file that are not its table, for one warning.</summary>
internal sealed class SetAside(string name, string placeWord)
{
    private const int LongestExcerpt = 30;

    private readonly List<string> _parts = [];
    private readonly List<string> _remedies = [];

    /// <param name="what">What the lines are taken for.</param>
    /// <param name="first">The first of them.</param>
    /// <param name="lastLine">Null if they go on to the file's end.</param>
    public void Add(string what, TextRecord first, int? lastLine)
    {
        string place = lastLine switch
        {
            null => $"from {placeWord} {first.Line}",
            _ when lastLine == first.Line => $"on {placeWord} {first.Line}",
            _ => $"on {placeWord}s {first.Line} to {lastLine}",
        };
        string text = first.Texts.FirstOrDefault() ?? "";
        string excerpt = text.Length > LongestExcerpt ? text[..LongestExcerpt] + "..." : text;
        _parts.Add($"{what} {place} ({Wording.Quote(excerpt)})");
    }

    public void Advise(string remedy) => _remedies.Add(remedy);

    public void Warn(Work work)
    {
        if (_parts.Count == 0)
            return;
        string advice = _remedies.Count > 0 ? $" {string.Join(", and ", _remedies)}." : "";
        work.Warn($"Left out of {name}: {string.Join("; ", _parts)}.{advice}");
    }
}
