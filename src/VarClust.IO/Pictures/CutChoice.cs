namespace VarClust.IO.Pictures;

/// <summary>The cut that a picture shows, and the others that a report's slider can switch it to.</summary>
internal sealed record CutChoice(int Shown, int[] Counts)
{
    public CutChoice(int shown)
        : this(shown, [shown]) { }

    /// <summary>Attributes that colour an element by its cluster, with one character for each of the slider's cuts.</summary>
    public string Colouring(Func<int, int?> clusterAt) =>
        $" color=\"{Svg.ColourOf(clusterAt(Shown))}\""
        + (
            Counts.Length == 1
                ? ""
                : $" data-colours=\"{string.Concat(Counts.Select(count => clusterAt(count) is int cluster ? (char)('0' + (cluster % Svg.Palette.Length)) : '-'))}\""
        );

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
}
