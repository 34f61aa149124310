namespace VarClust.IO.Text;

/// <summary>A divisive tree in characters: a line for each node, with its rows and either its split or its cluster.</summary>
internal static class TextDecisionTree
{
    private const string Columns = "   Rows Split Explained Cluster";

    public static List<string> Draw(DivisiveTree tree, int clusterCount, int width, int mostLeaves, bool ascii)
    {
        int shown = Math.Min(clusterCount, mostLeaves),
            room = Math.Max(10, width - Columns.Length);
        int[] rowCounts = tree.RowCounts(),
            clusters = tree.ClusterOfNodes(clusterCount);
        var rows = new List<(string Text, string Figures)>();
        var pending = new Stack<(int Node, string Indent)>([(0, "")]);
        while (pending.TryPop(out (int Node, string Indent) next))
        {
            (int node, string indent) = next;
            bool isYes = node % 2 == 1;
            string branch =
                node == 0
                    ? ""
                    : indent
                        + (
                            isYes
                                ? ascii
                                    ? "+- "
                                    : "├─ "
                                : ascii
                                    ? "`- "
                                    : "└─ "
                        );
            branch = branch.Length > room / 2 ? "..." + branch[^(room / 2 / 3 * 3 - (room >= 12 ? 3 : 0))..] : branch;
            string text =
                branch
                + Wording.Abridge(node == 0 ? "all rows" : tree.AnswerAt(node), Math.Max(4, room - branch.Length));
            int? step = tree.StepAt(node, clusterCount);
            string explained = step is null ? "" : Wording.Percent(tree.Steps[step.Value].ExplainedInertia);
            rows.Add(
                (
                    text,
                    string.Create(
                        CultureInfo.InvariantCulture,
                        $"{rowCounts[node], 7} {step + 1, 5} {explained, 9} {(step is null ? clusters[node] + 1 : null), 7}"
                    )
                )
            );
            if (tree.StepAt(node, shown) is int split)
            {
                string deeper =
                    node == 0
                        ? ""
                        : indent
                            + (
                                isYes
                                    ? ascii
                                        ? "|  "
                                        : "│  "
                                    : "   "
                            );
                pending.Push(((2 * split) + 2, deeper));
                pending.Push(((2 * split) + 1, deeper));
            }
        }

        string share = Wording.Percent(clusterCount > 1 ? tree.Steps[clusterCount - 2].ExplainedInertia : 0);
        List<string> lines = TextLines.Wrap(
            $"{tree}{(clusterCount < tree.LeafCount ? $", cut to {clusterCount}" : "")}, explaining {share} of the inertia",
            width
        );
        if (shown < clusterCount)
            lines.AddRange(TextLines.Wrap($"Showing the first {Wording.Count(shown - 1, "split")}", width));
        int textWidth = Math.Min(room, rows.Max(row => row.Text.Length) + 1);
        return
        [
            .. lines,
            "",
            new string(' ', textWidth) + Columns,
            .. rows.Select(row => (row.Text.PadRight(textWidth) + row.Figures).TrimEnd()),
        ];
    }
}
