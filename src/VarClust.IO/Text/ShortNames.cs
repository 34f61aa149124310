namespace VarClust.IO.Text;

/// <summary>Fits names into a width by dropping what they share with the other names of their result.</summary>
internal sealed class ShortNames
{
    public const string Ellipsis = "…";
    public const string PlainEllipsis = "...";

    // Each shortened name is compared with all the others, so of very many only the first count.
    private const int MostCompared = 5_000;
    private const int NarrowestInList = 18;
    private const string Separator = ", ";

    private static readonly ConditionalWeakTable<LabelList, ShortNames> Known = [];

    private readonly string[] _names;

    public ShortNames(IEnumerable<string> names)
    {
        _names = [.. names.Take(MostCompared).Select(TextCells.Printable)];
        Widest = _names.Select(TextCells.Width).DefaultIfEmpty().Max();
    }

    public int Widest { get; }

    public static ShortNames Of(LabelList labels) =>
        Known.GetValue(labels, all => new(Enumerable.Range(0, all.Count).Select(index => all[index])));

    public string Fit(string name, int width, string ellipsis = Ellipsis)
    {
        name = TextCells.Printable(name);
        if (TextCells.Width(name) <= width)
            return name;

        // Where the name parts from another, latest first: the latest is what tells it from its closest twin.
        IEnumerable<int> partings = _names
            .Where(other => other != name)
            .Select(other => name.AsSpan().CommonPrefixLength(other))
            .Distinct()
            .OrderDescending();
        return new Abridgement(name, width, ellipsis).Keeping([.. partings]);
    }

    /// <summary>As many of the names as fit on a line, and an ellipsis if there are more.</summary>
    public string List(
        IReadOnlyList<string> names,
        int width,
        string ellipsis = Ellipsis,
        IReadOnlyList<string>? reversed = null
    )
    {
        string Sign(string name) => reversed?.Contains(name) == true ? "-" : "";
        string Signed(string name, int room) => Sign(name) + Fit(name, room - Sign(name).Length, ellipsis);
        string more = Separator + ellipsis;
        string whole = string.Join(Separator, names.Take(width).Select(name => Sign(name) + TextCells.Printable(name)));
        if (TextCells.Width(whole) <= width || names.Count == 0)
            return whole;
        if (names.Count == 1)
            return Fit(names[0], width, ellipsis);

        int share = ((width + Separator.Length) / names.Count) - Separator.Length;
        int each = Math.Min(Math.Max(share, NarrowestInList), width - more.Length);
        string line = Signed(names[0], each);
        for (int i = 1; i < names.Count; i++)
        {
            string longer = line + Separator + Signed(names[i], each);
            if (TextCells.Width(longer) + (i < names.Count - 1 ? more.Length : 0) > width)
                return line + more;
            line = longer;
        }

        return line;
    }
}
