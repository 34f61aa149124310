using VarClust.IO.Pictures;

namespace VarClust.IO.Report;

/// <summary>The partition that a report shows, and the other cuts of its tree that the slider reaches.</summary>
internal sealed class ReportedCuts(Partition shown)
{
    private const int CutsOnSlider = 20;

    // The slider goes a little past the cut that is shown, unless that would take too many layers.
    private const int CutsPastShown = 5;
    private const int FinestCutReached = 50;

    private readonly Dictionary<int, Partition> _others = [];

    public Partition Shown => shown;

    public CutChoice Slider { get; } = new(shown.ClusterCount, SliderCounts(shown)) { Names = shown.Names };

    public ClusterTree? Tree => shown.Tree;

    /// <summary>The tree if there is one, or else the partition.</summary>
    public ClusterResult Whole => (ClusterResult?)Tree ?? shown;

    public bool HasSlider => Slider.Counts.Length > 1;

    public Partition At(int count, Work work) =>
        count == shown.ClusterCount ? shown
        : _others.TryGetValue(count, out Partition? cut) ? cut
        : _others[count] = Whole.AsTree().Split(count, work);

    /// <summary>Writes something of each cut, which shows while the slider is there.</summary>
    public void Layers(HtmlPage page, Work work, Action<Partition> write)
    {
        foreach (int count in Slider.Counts)
            page.Layer(count, count == Slider.Shown, () => write(At(count, work)));
    }

    private static int[] SliderCounts(Partition shown)
    {
        int count = shown.ClusterCount;
        if (shown.Tree is null)
            return [count];

        int wanted = count <= FinestCutReached ? Math.Max(CutsOnSlider, count + CutsPastShown) : CutsOnSlider;
        return [.. Enumerable.Range(1, Math.Min(wanted, shown.Tree.LeafCount)).Append(count).Distinct()];
    }
}
