namespace VarClust.IO.Pictures;

/// <summary>The room that a picture has, unless every label is asked for.</summary>
internal static class Screen
{
    /// <summary>Lines of text, one above another.</summary>
    public const int Lines = 44;

    public const double Width = 1280;

    /// <summary>
    /// The most that items outside any group take of an axis, so that they do not crowd the groups out.
    /// </summary>
    public const double LoneShare = 0.2;

    // Cells grow with the square of this.
    private const int MostLabelledCells = 1000;

    /// <summary>How many items a side of a heat map labels.</summary>
    public static int LabelledCells(bool allLabels, int items, Work work)
    {
        if (allLabels && items > MostLabelledCells)
            work.Warn(
                $"-AllLabels labels up to {MostLabelledCells:N0} items on a side of a heat map, so these {items:N0} "
                    + "are averaged into blocks. Get-ClusterMember lists them."
            );
        return allLabels ? MostLabelledCells : Lines;
    }

    /// <summary>The labels that have a line to themselves, where earlier ones come first.</summary>
    public static List<T> Spaced<T>(IEnumerable<T> labels, Func<T, double> place)
    {
        List<T> kept = [];
        foreach (T label in labels)
        {
            if (kept.TrueForAll(other => Math.Abs(place(other) - place(label)) >= TextSize.LineHeight))
                kept.Add(label);
        }

        return kept;
    }
}
