using VarClust.IO.Text;

namespace VarClust.IO.Pictures;

/// <summary>A dendrogram with a line for each leaf, so that labels stay level and never collide.</summary>
internal sealed class DendrogramPicture
{
    public const string Dashes = " stroke-dasharray=\"4 3\"";
    private const int LongestHoverText = 300;

    private const double RowHeight = TextSize.LineHeight;
    private const double PlotWidth = 480;
    private const double AxisLevel = Svg.Top + 10;
    private const double FirstRow = AxisLevel + 24;
    private const double CutLineTop = (AxisLevel + FirstRow) / 2;
    private const double StripeWidth = 5;
    private const double StripeOverhang = 7;

    private readonly Hierarchy _tree;
    private readonly CutChoice _cuts;
    private readonly HeightScale _scale;
    private readonly Dictionary<int, VisibleTree> _views;
    private readonly VisibleTree _visible;
    private readonly Dictionary<int, (double X, double Y)> _places = [];

    // From the left: the clusters' numbers, their stripes, the labels, and the tree.
    private readonly double _stripeLeft;
    private readonly double _treeLeft;

    private DendrogramPicture(Hierarchy tree, CutChoice cuts)
    {
        _scale = new HeightScale(tree.Shape);
        _tree = tree;
        _cuts = cuts;
        _views = cuts.Counts.ToDictionary(count => count, count => new VisibleTree(tree, tree.LeafCount, count));
        _visible = _views[cuts.Shown];

        double numbers = TextSize.Width($"{cuts.Counts.Max()}");
        double labels = _visible.Tips.Max(tip => TextSize.LabelWidth(TipLabel(_visible, tip)));
        _stripeLeft = Svg.Margin + numbers + Svg.Gap;
        _treeLeft = _stripeLeft + StripeWidth + Svg.Gap + labels + Svg.Gap;
    }

    private double Bottom => FirstRow + (RowHeight * (_visible.Tips.Count - 0.5));

    /// <summary>A tree with more leaves than may be labelled is drawn as an overview.</summary>
    public static string Draw(Hierarchy tree, CutChoice cuts, int mostLeaves = Screen.Lines) =>
        tree.LeafCount <= mostLeaves ? new DendrogramPicture(tree, cuts).Draw() : TreeOverviewPicture.Draw(tree, cuts);

    private static string TipLabel(VisibleTree visible, int tip) => visible.Label(tip, LongestHoverText, "…");

    private double X(double height) => _treeLeft + (PlotWidth * _scale.Position(height));

    private string Draw()
    {
        var svg = new Svg(_tree.ToString(), $"{_scale.Caption}; the dashes mark the cut.");
        double[] ticks = _scale.TicksAcross(PlotWidth);
        svg.Axis(ticks, X, AxisLevel, Bottom);
        foreach ((int row, int tip) in _visible.Tips.Index())
        {
            _places[tip] = (_treeLeft, FirstRow + (row * RowHeight));
            svg.Text(_treeLeft - Svg.Gap, _places[tip].Y, TipLabel(_visible, tip), "end");
        }

        foreach (int joint in _visible.Joints)
            DrawJoint(svg, joint);
        _cuts.Layers(svg, count => DrawCut(svg, _views[count]));

        double tickOverhang = TextSize.Width(Ticks.Label(ticks[^1])) / 2;
        return svg.Finish(_treeLeft + PlotWidth + tickOverhang + Svg.Margin, Bottom + Svg.Margin);
    }

    private void DrawJoint(Svg svg, int joint)
    {
        (int upper, int lower, double height, _) = _tree.Shape.StepOf(joint);
        double x = X(height);
        _places[joint] = (x, (_places[upper].Y + _places[lower].Y) / 2);
        foreach (int child in ChildrenOf(joint))
            svg.Line($"M{_places[child].X:0.#} {_places[child].Y:0.#}H{x:0.#}", "currentColor", BranchStyle(child));

        string squareEnds = BranchStyle(joint) + " stroke-linecap=\"square\"";
        svg.Line($"M{x:0.#} {_places[upper].Y:0.#}V{_places[lower].Y:0.#}", "currentColor", squareEnds);
    }

    private int[] ChildrenOf(int joint) => [_tree.Shape.StepOf(joint).First, _tree.Shape.StepOf(joint).Second];

    private string BranchStyle(int node) => Svg.BranchWidth + _cuts.Colouring(count => _views[count].ClusterOf(node));

    private void DrawCut(Svg svg, VisibleTree view)
    {
        foreach (IGrouping<int, int> tips in view.Tips.GroupBy(tip => view.ClusterOf(tip)!.Value))
        {
            double top = _places[tips.First()].Y - StripeOverhang;
            double bottom = _places[tips.Last()].Y + StripeOverhang;
            svg.Box(_stripeLeft, top, StripeWidth, bottom - top, Svg.ColourOf(tips.Key));
            svg.Text(_stripeLeft - Svg.Gap, (top + bottom) / 2, $"{tips.Key + 1}", "end");
        }

        if (view.ClusterCount > 1)
            DrawDashes(svg, view);
    }

    private void DrawDashes(Svg svg, VisibleTree view)
    {
        bool IsInCluster(int node) => view.ClusterOf(node) is not null;
        double Level(int node) => node < _tree.LeafCount ? _treeLeft : X(_tree.Shape.StepOf(node).Height);

        int[] aboveCut = [.. view.Joints.Where(joint => !IsInCluster(joint))];
        double highestBelow = _places.Keys.Where(IsInCluster).Max(Level);
        double lowestAbove = aboveCut.Min(Level);
        if (highestBelow <= lowestAbove)
        {
            svg.Line($"M{(highestBelow + lowestAbove) / 2:0.#} {CutLineTop:0.#}V{Bottom:0.#}", Svg.Ink, Dashes);
            return;
        }

        // Where heights fall, no one line parts the clusters, so each cut branch gets its own mark.
        foreach (int parent in aboveCut)
        {
            foreach (int child in ChildrenOf(parent).Where(IsInCluster))
            {
                double x = (_places[child].X + _places[parent].X) / 2;
                svg.Line($"M{x:0.#} {_places[child].Y - (RowHeight / 2):0.#}v{RowHeight}", Svg.Ink, Dashes);
            }
        }
    }
}
