using VarClust.IO.Text;

namespace VarClust.IO.Pictures;

/// <summary>A dendrogram with a line for each leaf, so that labels stay level and never collide.</summary>
internal sealed class DendrogramPicture
{
    public const int MostLeaves = 500;
    public const int BranchesWhenCollapsed = 100;

    private const double RowHeight = 17;
    private const double PlotWidth = 480;

    private readonly Hierarchy _tree;
    private readonly CutChoice _cuts;
    private readonly Dictionary<int, VisibleTree> _views;
    private readonly VisibleTree _visible;
    private readonly Dictionary<int, (double X, double Y)> _places = [];
    private readonly double _left;

    private DendrogramPicture(Hierarchy tree, CutChoice cuts, int mostLeaves)
    {
        int tips =
            tree.LeafCount <= mostLeaves
                ? mostLeaves
                : Math.Clamp(cuts.Shown, Math.Min(BranchesWhenCollapsed, mostLeaves), mostLeaves);
        (_tree, _cuts, _views) = (
            tree,
            cuts,
            cuts.Counts.ToDictionary(count => count, count => new VisibleTree(tree, tips, count))
        );
        _visible = _views[cuts.Shown];
        _left = Svg.Margin + 44 + _visible.Tips.Max(tip => Svg.WidthOf(Svg.Fit(Label(tip))));
    }

    private static double First => Svg.Top + 34;

    private double Bottom => First + (RowHeight * (_visible.Tips.Count - 0.5));

    public static string Draw(Hierarchy tree, CutChoice cuts, int mostLeaves = MostLeaves) =>
        new DendrogramPicture(tree, cuts, mostLeaves).Draw();

    private string Label(int tip) => _visible.Label(tip, 300, "…");

    private double X(double height) => _left + (PlotWidth * _visible.Position(height));

    private string Draw()
    {
        var svg = new Svg(
            _tree.ToString(),
            "Height grows to the right; the dashes mark the cut."
                + (
                    _visible.IsCollapsed
                        ? $" Only the top {_visible.Tips.Count} branches are drawn; [n] is a branch's size."
                        : ""
                )
        );
        svg.Axis(Svg.Ticks(_visible.Lowest, _visible.Highest, 6), X, Svg.Top + 10, Bottom);
        foreach ((int row, int tip) in _visible.Tips.Index())
        {
            _places[tip] = (_left, First + (row * RowHeight));
            svg.Text(_left - 6, _places[tip].Y, Label(tip), "end");
        }

        foreach (int joint in _visible.Joints)
        {
            (int upper, int lower, double height, _) = _tree.Shape.StepOf(joint);
            _places[joint] = (X(height), (_places[upper].Y + _places[lower].Y) / 2);
            foreach (int child in new[] { upper, lower })
            {
                string colouring = _cuts.Colouring(count => _views[count].ClusterOf(child));
                svg.Line(
                    $"M{_places[child].X:0.#} {_places[child].Y:0.#}H{X(height):0.#}",
                    "currentColor",
                    " stroke-width=\"1.6\"" + colouring
                );
            }

            svg.Line(
                $"M{X(height):0.#} {_places[upper].Y:0.#}V{_places[lower].Y:0.#}",
                "currentColor",
                " stroke-width=\"1.6\" stroke-linecap=\"square\""
                    + _cuts.Colouring(count => _views[count].ClusterOf(joint))
            );
        }

        _cuts.Layers(svg, count => DrawCut(svg, _views[count]));
        return svg.Finish(_left + PlotWidth + 44, Bottom + Svg.Margin);
    }

    private void DrawCut(Svg svg, VisibleTree view)
    {
        if (!view.ShowsCut)
            return;

        foreach (IGrouping<int, int> tips in view.Tips.GroupBy(tip => view.ClusterOf(tip)!.Value))
        {
            double top = _places[tips.First()].Y,
                bottom = _places[tips.Last()].Y;
            svg.Box(Svg.Margin + 26, top - 7, 5, bottom - top + 14, Svg.ColourOf(tips.Key));
            svg.Text(Svg.Margin + 22, (top + bottom) / 2, $"{tips.Key + 1}", "end");
        }

        // Where heights fall, no one line parts the clusters, so each cut branch gets its own mark.
        (int Child, int Parent)[] branches =
        [
            .. view
                .Joints.Where(joint => view.ClusterOf(joint) is null)
                .SelectMany(joint =>
                    new[] { (_tree.Shape.StepOf(joint).First, joint), (_tree.Shape.StepOf(joint).Second, joint) }
                )
                .Where(branch => view.ClusterOf(branch.Item1) is not null),
        ];
        if (branches.Length == 0)
            return;

        const string Dashes = " stroke-dasharray=\"4 3\"";
        double Level(int node) => node < _tree.LeafCount ? _left : X(_tree.Shape.StepOf(node).Height);
        double inside = _places.Keys.Where(node => view.ClusterOf(node) is not null).Max(Level),
            outside = _places.Keys.Where(node => view.ClusterOf(node) is null).Min(Level);
        if (inside <= outside)
            svg.Line($"M{(inside + outside) / 2:0.#} {First - 12:0.#}V{Bottom:0.#}", Svg.Ink, Dashes);
        foreach ((int child, int parent) in inside <= outside ? [] : branches)
            svg.Line(
                $"M{(_places[child].X + _places[parent].X) / 2:0.#} {_places[child].Y - 9:0.#}v18",
                Svg.Ink,
                Dashes
            );
    }
}
