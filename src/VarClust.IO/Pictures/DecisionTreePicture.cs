namespace VarClust.IO.Pictures;

/// <summary>A divisive tree from left to right. Each branch is as long as the answer written on it.</summary>
internal static class DecisionTreePicture
{
    private const double RowHeight = 38;

    public static string Draw(DivisiveTree tree, CutChoice cuts)
    {
        int leaves = Math.Min(cuts.Counts.Max(), DendrogramPicture.MostLeaves),
            nodes = (2 * leaves) - 1;
        var svg = new Svg(
            tree.ToString(),
            "Follow the answers from the left. A cluster's number and rows are at its end."
                + (leaves < cuts.Shown ? $" Only the first {leaves - 1} splits are drawn." : "")
        );
        (double[] x, double[] y, int[] rows) = (new double[nodes], new double[nodes], tree.RowCounts());
        string[] answers = [.. Enumerable.Range(0, nodes).Select(node => node == 0 ? "all rows" : tree.AnswerAt(node))];
        int ParentOf(int node) => tree.Steps[(node - 1) / 2].Node;
        for (int node = 0; node < nodes; node++)
            x[node] = (node == 0 ? Svg.Margin : x[ParentOf(node)]) + Svg.WidthOf(Svg.Fit(answers[node])) + 20;
        int row = 0;
        for (var pending = new Stack<int>([0]); pending.TryPop(out int node); )
        {
            foreach (int child in tree.StepAt(node, leaves) is int step ? new[] { (2 * step) + 2, (2 * step) + 1 } : [])
                pending.Push(child);
            y[node] = tree.StepAt(node, leaves) is null ? Svg.Top + 24 + (RowHeight * row++) : 0;
        }

        for (int step = leaves - 2; step >= 0; step--)
            y[tree.Steps[step].Node] = (y[(2 * step) + 1] + y[(2 * step) + 2]) / 2;

        double right = 0;
        cuts.Layers(svg, count =>
        {
            int[] clusters = tree.ClusterOfNodes(count);
            for (int node = 0; node < (2 * Math.Min(count, leaves)) - 1; node++)
            {
                (double startX, double startY) =
                    node == 0 ? (Svg.Margin, y[0]) : (x[ParentOf(node)], y[ParentOf(node)]);
                string colour = Svg.ColourOf(clusters[node] < 0 ? null : clusters[node]);
                svg.Line($"M{startX:0.#} {startY:0.#}V{y[node]:0.#}H{x[node]:0.#}", colour, " stroke-width=\"1.6\"");
                svg.Text(startX + 8, y[node] - 10, answers[node]);
                if (tree.StepAt(node, Math.Min(count, leaves)) is not null)
                    continue;

                string caption =
                    (clusters[node] < 0 ? "" : $"Cluster {clusters[node] + 1}: ") + Wording.Count(rows[node], "row");
                svg.Box(x[node], y[node] - 6, 12, 12, colour);
                svg.Text(x[node] + 18, y[node], caption);
                right = Math.Max(right, x[node] + 18 + Svg.WidthOf(caption));
            }
        });
        return svg.Finish(right + Svg.Margin, Svg.Top + 10 + (RowHeight * leaves));
    }
}
