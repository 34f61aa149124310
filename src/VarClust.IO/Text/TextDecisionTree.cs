namespace VarClust.IO.Text;

/// <summary>A divisive tree in characters: a line for each node, with its rows and its split or its cluster.</summary>
internal static class TextDecisionTree
{
    private const int IndentWidth = 3;
    private const int NarrowestTree = 10;
    private const int ShortestAnswer = 4;
    private const int ShortestName = 16;

    private static readonly Strokes BoxDrawing = new(Yes: "├─ ", No: "└─ ", BelowYes: "│  ", BelowNo: "   ");
    private static readonly Strokes Plain = new(Yes: "+- ", No: "`- ", BelowYes: "|  ", BelowNo: "   ");
    private static readonly string Headings = Columns("Rows", "Split", "Explained", "Cluster");

    public static List<string> Draw(DivisiveTree tree, int clusterCount, int width, int mostLeaves, bool ascii)
    {
        int shown = Math.Min(clusterCount, mostLeaves);
        int room = Math.Max(NarrowestTree, width - Headings.Length);
        int[] rowCounts = tree.RowCounts();
        int[] clusters = tree.ClusterOfNodes(clusterCount);
        var names = new ShortNames(tree.VariableNames);
        var rows = new List<(string Text, string Figures)>();
        foreach ((int node, string wholeBranch) in Branches(tree, shown, ascii ? Plain : BoxDrawing))
        {
            string branch = Shortened(wholeBranch, room / 2);
            int answerRoom = Math.Max(ShortestAnswer, room - branch.Length);
            List<string> answer = node == DivisiveTree.Root ? ["all rows"] : Answer(tree, node, names, answerRoom);
            string figures = tree.StepAt(node, clusterCount) is int step
                ? Columns(
                    Whole(rowCounts[node]),
                    Whole(step + 1),
                    Wording.Percent(tree.Steps[step].ExplainedInertia),
                    ""
                )
                : Columns(Whole(rowCounts[node]), "", "", Whole(clusters[node] + 1));
            rows.Add((branch + answer[0], figures));
            rows.AddRange(answer.Skip(1).Select(line => (new string(' ', branch.Length) + line, "")));
        }

        int textWidth = Math.Min(room, rows.Max(row => TextCells.Width(row.Text)) + 1);
        return
        [
            .. Caption(tree, clusterCount, shown, width),
            "",
            new string(' ', textWidth) + Headings,
            .. rows.Select(row => (TextCells.PadRight(row.Text, textWidth) + row.Figures).TrimEnd()),
        ];
    }

    // Only the name is shortened. What is asked of it goes on to further lines if it must.
    private static List<string> Answer(DivisiveTree tree, int node, ShortNames names, int room)
    {
        string answer = TextCells.Printable(tree.AnswerAt(node));
        string name = TextCells.Printable(tree.VariableAskedFor(node));
        int start = answer.IndexOf(name, StringComparison.Ordinal);
        if (start >= 0)
        {
            int spare = room - (TextCells.Width(answer) - TextCells.Width(name));
            string shortName = names.Fit(name, spare < ShortestName ? room - 1 : spare, ShortNames.PlainEllipsis);
            answer = answer[..start] + shortName + answer[(start + name.Length)..];
        }

        return TextLines.Wrap(answer, room);
    }

    /// <summary>The nodes from top to bottom, each with the lines that lead to it.</summary>
    private static IEnumerable<(int Node, string Branch)> Branches(DivisiveTree tree, int leafCount, Strokes strokes)
    {
        var pending = new Stack<(int Node, string Branch, string Indent)>([(DivisiveTree.Root, "", "")]);
        while (pending.Count > 0)
        {
            (int node, string branch, string indent) = pending.Pop();
            yield return (node, branch);
            if (tree.StepAt(node, leafCount) is int step)
            {
                pending.Push((DivisiveTree.NoNode(step), indent + strokes.No, indent + strokes.BelowNo));
                pending.Push((DivisiveTree.YesNode(step), indent + strokes.Yes, indent + strokes.BelowYes));
            }
        }
    }

    // Dots stand for the upper levels of a deep branch. Its last level always stays.
    private static string Shortened(string branch, int room)
    {
        if (branch.Length <= room)
            return branch;

        int levelsKept = Math.Max(1, (room / IndentWidth) - 1);
        return "..." + branch[^(levelsKept * IndentWidth)..];
    }

    private static List<string> Caption(DivisiveTree tree, int clusterCount, int shown, int width)
    {
        string cut = clusterCount < tree.LeafCount ? $", cut to {clusterCount}" : "";
        string share = Wording.Percent(clusterCount > 1 ? tree.Steps[clusterCount - 2].ExplainedInertia : 0);
        List<string> lines = TextLines.Wrap($"{tree}{cut}, explaining {share} of the inertia", width);
        if (shown < clusterCount)
            lines.AddRange(TextLines.Wrap($"Showing the first {Wording.Count(shown - 1, "split")}", width));
        return lines;
    }

    private static string Columns(string rows, string split, string explained, string cluster) =>
        string.Join(' ', rows.PadLeft(7), split.PadLeft(5), explained.PadLeft(9), cluster.PadLeft(7));

    private static string Whole(int number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Each is <see cref="IndentWidth"/> characters wide.</summary>
    private sealed record Strokes(string Yes, string No, string BelowYes, string BelowNo);
}
