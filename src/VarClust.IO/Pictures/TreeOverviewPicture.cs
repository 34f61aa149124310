using System.Text;
using VarClust.Groupings;
using VarClust.IO.Text;

namespace VarClust.IO.Pictures;

/// <summary>A whole tree on one screen, with labels for its clusters in place of its leaves.</summary>
internal sealed class TreeOverviewPicture
{
    private const double PlotWidth = 560;
    private const double PlotHeight = 660;
    private const double AxisLevel = Svg.Top + 10;
    private const double PlotTop = AxisLevel + 20;
    private const double Bottom = PlotTop + PlotHeight;
    private const double StripeWidth = 8;
    private const int LongestLabel = 40;
    private const int MostNames = 8;
    private const int MostLabels = 24;

    private readonly Hierarchy _tree;
    private readonly CutChoice _cuts;
    private readonly HeightScale _scale;
    private readonly Dictionary<int, VisibleTree> _views;
    private readonly double[] _places;
    private readonly double[] _thickness;

    private TreeOverviewPicture(Hierarchy tree, CutChoice cuts)
    {
        _tree = tree;
        _cuts = cuts;
        _scale = new HeightScale(tree.Shape);
        _views = cuts.Counts.ToDictionary(count => count, count => new VisibleTree(tree, count, count));
        _places = new double[tree.LeafCount];
        _thickness = new double[tree.LeafCount];
        PlaceLeaves();
    }

    private Dendrogram Shape => _tree.Shape;

    public static string Draw(Hierarchy tree, CutChoice cuts) => new TreeOverviewPicture(tree, cuts).Draw();

    private void PlaceLeaves()
    {
        HashSet<int> lone = [.. _views[_cuts.Shown].Tips.Where(IsLone)];
        int total = SizeOf(Shape.Root);
        int grouped = total - lone.Count;
        double loneShare = grouped == 0 ? 1 : Math.Min(Screen.LoneShare, (double)lone.Count / total);
        double y = PlotTop;
        foreach (int leaf in Shape.LeafOrder)
        {
            _thickness[leaf] =
                PlotHeight * (lone.Contains(leaf) ? loneShare / lone.Count : (1 - loneShare) * SizeOf(leaf) / grouped);
            _places[leaf] = y + (_thickness[leaf] / 2);
            y += _thickness[leaf];
        }
    }

    private string Draw()
    {
        var svg = new Svg(
            _tree.ToString(),
            $"{_scale.Caption}; the dashes mark the cut. [n] is a cluster's size, and lone leaves are grey."
        );
        var labels = _views.ToDictionary(view => view.Key, view => Labels(view.Value));
        double widest = labels
            .Values.SelectMany(own => own)
            .Select(label => TextSize.LabelWidth(label.Text))
            .DefaultIfEmpty()
            .Max();
        double left = Svg.Margin + widest + Svg.Gap + StripeWidth + Svg.Gap;
        double[] ticks = _scale.TicksAcross(PlotWidth);
        svg.Axis(ticks, height => left + (PlotWidth * _scale.Position(height)), AxisLevel, Bottom);
        DrawBranches(svg, left);
        _cuts.Layers(svg, count =>
        {
            DrawCut(svg, _views[count], left);
            foreach ((double y, string text) in labels[count])
                svg.Text(left - StripeWidth - (2 * Svg.Gap), y, text, "end");
        });
        return svg.Finish(
            left + PlotWidth + (TextSize.Width(Ticks.Label(ticks[^1])) / 2) + Svg.Margin,
            Bottom + Svg.Margin
        );
    }

    private IEnumerable<int> Groups(VisibleTree view) => view.Tips.Where(tip => SizeOf(tip) > 1);

    private int SizeOf(int node) => _tree.HasPieces ? _tree.SizeOf(node) : Shape.SizeOf(node);

    private bool IsLone(int tip) => SizeOf(tip) == 1;

    private (double Top, double Bottom) Extent(int node)
    {
        ReadOnlySpan<int> leaves = Shape.LeavesOf(node);
        return (_places[leaves[0]] - (_thickness[leaves[0]] / 2), _places[leaves[^1]] + (_thickness[leaves[^1]] / 2));
    }

    private List<(double Y, string Text)> Labels(VisibleTree view)
    {
        double Middle(int tip) => (Extent(tip).Top + Extent(tip).Bottom) / 2;
        string Label(int tip)
        {
            string text = string.Create(
                CultureInfo.InvariantCulture,
                $"{_cuts.NameOf(view.ClusterOf(tip)!.Value, view.ClusterCount)} [{SizeOf(tip):N0}]"
            );

            // A few of many rows say nothing about their cluster, and may be private.
            if (_tree.Kind != ClusterKind.Variable)
                return text;

            ReadOnlySpan<int> leaves = Shape.LeavesOf(tip);
            string names = string.Join(", ", _tree.LeafLabels.Select(leaves[..Math.Min(MostNames, leaves.Length)]));
            return Wording.Shorten($"{text} {names}", LongestLabel, "…");
        }

        return Screen
            .Spaced(Groups(view).OrderByDescending(SizeOf).Take(MostLabels), Middle)
            .ConvertAll(tip => (Middle(tip), Label(tip)));
    }

    private void DrawBranches(Svg svg, double left)
    {
        var isLone = _views.ToDictionary(view => view.Key, view => view.Value.Tips.Where(IsLone).ToHashSet());
        string Colouring(int node) =>
            _cuts.Colouring(count => isLone[count].Contains(node) ? null : _views[count].ClusterOf(node));
        foreach (var branches in TreeOutline.Of(Shape, _places, _scale).GroupBy(branch => Colouring(branch.Node)))
        {
            var path = new StringBuilder();
            foreach (TreeOutline.Branch branch in branches)
            {
                double from = left + (PlotWidth * branch.ParentHeight);
                double to = left + (PlotWidth * branch.Height);
                path.Append(
                    CultureInfo.InvariantCulture,
                    $"M{from:0.#} {branch.ParentPlace:0.#}V{branch.Place:0.#}H{to:0.#}"
                );
            }

            svg.Line($"{path}", "currentColor", branches.Key);
        }
    }

    private void DrawCut(Svg svg, VisibleTree view, double left)
    {
        foreach (int tip in Groups(view))
        {
            (double top, double bottom) = Extent(tip);
            svg.Box(left - Svg.Gap - StripeWidth, top, StripeWidth, bottom - top, Svg.ColourOf(view.ClusterOf(tip)));
        }

        if (view.ClusterCount == 1)
            return;

        double above = _scale.Position(_tree.HeightBelow(view.ClusterCount - 1));
        double below = view.ClusterCount < _tree.LeafCount ? _scale.Position(_tree.HeightBelow(view.ClusterCount)) : 0;
        svg.Line(
            $"M{left + (PlotWidth * (above + below) / 2):0.#} {PlotTop:0.#}V{Bottom:0.#}",
            Svg.Ink,
            DendrogramPicture.Dashes
        );
    }
}
