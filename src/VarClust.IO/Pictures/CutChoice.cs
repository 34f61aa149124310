namespace VarClust.IO.Pictures;

/// <summary>The cut that a picture shows, and the others that a report's slider can switch it to.</summary>
internal sealed record CutChoice(int Shown, int[] Counts)
{
    public CutChoice(int shown)
        : this(shown, [shown]) { }

    /// <summary>The given names of the clusters at the cut that is shown.</summary>
    public string?[]? Names { get; init; }

    public string NameOf(int cluster, int count) =>
        (count == Shown ? Names?[cluster] : null)
        ?? string.Create(CultureInfo.InvariantCulture, $"Cluster {cluster + 1}");

    /// <summary>
    /// Attributes that colour an element by its cluster, with a character for each cut on the slider.
    /// </summary>
    public string Colouring(Func<int, int?> clusterAt)
    {
        string shown = $" color=\"{Svg.ColourOf(clusterAt(Shown))}\"";
        if (Counts.Length == 1)
            return shown;

        string codes = string.Concat(Counts.Select(count => ColourCode(clusterAt(count))));
        return $"{shown} data-colours=\"{codes}\"";
    }

    /// <summary>Draws a layer for each cut, all but one hidden.</summary>
    public void Layers(Svg svg, Action<int> draw)
    {
        foreach (int count in Counts)
        {
            svg.Add($"""<g data-count="{count}"{(count == Shown ? "" : " style=\"display:none\"")}>""");
            draw(count);
            svg.Add($"</g>");
        }
    }

    // A place in the palette, or a dash for grey; report.js reads it.
    private static char ColourCode(int? cluster) =>
        cluster is int number ? (char)('0' + (number % Svg.Palette.Length)) : '-';
}
