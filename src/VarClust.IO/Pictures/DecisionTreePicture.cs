namespace VarClust.IO.Pictures;

/// <summary>A divisive tree from left to right. Each branch is as long as the answer written on it.</summary>
internal sealed class DecisionTreePicture
{
    private const int Root = 0;
    private const int MostLeaves = 500;
    private const double RowHeight = 38;
    private const double FirstRow = Svg.Top + 24;
    private const double AnswerIndent = 8;
    private const double AnswerRise = 10;
    private const double BranchPadding = 20;
    private const double SwatchSide = 12;

    private readonly DivisiveTree _tree;
    private readonly int _leaves;
    private readonly int[] _rowCounts;
    private readonly string[] _answers;

    // Where each node's branch ends.
    private readonly double[] _x;
    private readonly double[] _y;

    private double _right;

    private DecisionTreePicture(DivisiveTree tree, int leaves)
    {
        _tree = tree;
        _leaves = leaves;
        _rowCounts = tree.RowCounts();
        int nodes = NodeCount(leaves);
        _answers = ["all rows", .. Enumerable.Range(Root + 1, nodes - 1).Select(tree.AnswerAt)];
        _x = new double[nodes];
        _y = new double[nodes];
        PlaceAcross();
        PlaceDown();
    }

    public static string Draw(DivisiveTree tree, CutChoice cuts)
    {
        int leaves = Math.Min(cuts.Counts.Max(), MostLeaves);
        string subtitle = "Follow the answers from the left. A cluster's number and rows are at its end.";
        if (leaves < cuts.Shown)
            subtitle += $" Only the first {leaves - 1} splits are drawn.";

        var svg = new Svg(tree.ToString(), subtitle);
        var picture = new DecisionTreePicture(tree, leaves);
        cuts.Layers(svg, count => picture.DrawCut(svg, cuts, count));
        double lastRow = FirstRow + (RowHeight * (leaves - 1));
        return svg.Finish(picture._right + Svg.Margin, lastRow + (SwatchSide / 2) + Svg.Margin);
    }

    private static int NodeCount(int leaves) => (2 * leaves) - 1;

    private static int YesChild(int step) => (2 * step) + 1;

    private static int NoChild(int step) => (2 * step) + 2;

    private int ParentOf(int node) => _tree.Steps[(node - 1) / 2].Node;

    private (double X, double Y) BranchStart(int node) =>
        node == Root ? (Svg.Margin, _y[Root]) : (_x[ParentOf(node)], _y[ParentOf(node)]);

    private void PlaceAcross()
    {
        for (int node = 0; node < _x.Length; node++)
            _x[node] = BranchStart(node).X + TextSize.LabelWidth(_answers[node]) + BranchPadding;
    }

    // Leaves take a row each, yes above no, and a split lies midway between its children.
    private void PlaceDown()
    {
        int row = 0;
        var pending = new Stack<int>([Root]);
        while (pending.TryPop(out int node))
        {
            if (_tree.StepAt(node, _leaves) is int step)
            {
                pending.Push(NoChild(step));
                pending.Push(YesChild(step));
            }
            else
            {
                _y[node] = FirstRow + (RowHeight * row);
                row++;
            }
        }

        for (int step = _leaves - 2; step >= 0; step--)
            _y[_tree.Steps[step].Node] = (_y[YesChild(step)] + _y[NoChild(step)]) / 2;
    }

    private void DrawCut(Svg svg, CutChoice cuts, int count)
    {
        int[] clusterOfNode = _tree.ClusterOfNodes(count);
        int leaves = Math.Min(count, _leaves);
        for (int node = 0; node < NodeCount(leaves); node++)
        {
            int? cluster = clusterOfNode[node] < 0 ? null : clusterOfNode[node];
            (double startX, double startY) = BranchStart(node);
            svg.Line(
                $"M{startX:0.#} {startY:0.#}V{_y[node]:0.#}H{_x[node]:0.#}",
                Svg.ColourOf(cluster),
                Svg.BranchWidth
            );
            svg.Text(startX + AnswerIndent, _y[node] - AnswerRise, _answers[node]);
            if (_tree.StepAt(node, leaves) is null)
                DrawLeaf(svg, node, cluster, cluster is int index ? cuts.NameOf(index, count) : null);
        }
    }

    private void DrawLeaf(Svg svg, int node, int? cluster, string? name)
    {
        string rows = Wording.Count(_rowCounts[node], "row");
        string caption = name is null ? rows : $"{name}: {rows}";
        double captionLeft = _x[node] + SwatchSide + Svg.Gap;
        svg.Box(_x[node], _y[node] - (SwatchSide / 2), SwatchSide, SwatchSide, Svg.ColourOf(cluster));
        svg.Text(captionLeft, _y[node], caption);
        _right = Math.Max(_right, captionLeft + TextSize.LabelWidth(caption));
    }
}
