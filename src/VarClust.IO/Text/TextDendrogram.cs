using VarClust.Groupings;

namespace VarClust.IO.Text;

/// <summary>A dendrogram in characters: a line for each leaf, with heights growing to the right.</summary>
internal static class TextDendrogram
{
    private const int Left = 1;
    private const int Right = 2;
    private const int Up = 4;
    private const int Down = 8;

    private const int NarrowestPlot = 4;
    private const string AfterNumber = "  ";
    private const string AxisTitle = "height";
    private const int NarrowestGapForTitle = 10;

    // Indexed by the directions in which a line leaves the cell.
    private const string BoxDrawing = " ───│┘└┴│┐┌┬│┤├┼";
    private const string Plain = " ---|+++|+++|+++";

    public static List<string> Draw(Hierarchy tree, int clusterCount, int width, int mostLeaves, bool ascii)
    {
        var visible = new VisibleTree(tree, mostLeaves, clusterCount);
        int longestLabel = width / 2;
        string[] labels = [.. visible.Tips.ConvertAll(tip => visible.TextLabel(tip, longestLabel))];
        int labelWidth = 0;
        foreach (string label in labels)
            labelWidth = Math.Max(labelWidth, TextCells.Width(label));
        int numberWidth = visible.ShowsCut ? Number(clusterCount).Length : 0;
        int margin = numberWidth + labelWidth + 1;
        int plotWidth = Math.Max(NarrowestPlot, width - margin - 1);

        List<string> lines = Caption(tree, visible, width);
        lines.Add("");

        string strokes = ascii ? Plain : BoxDrawing;
        byte[][] cells = Trace(tree.Shape, visible, plotWidth);
        for (int row = 0; row < labels.Length; row++)
        {
            string number = visible.ShowsCut ? Number(visible.ClusterOf(visible.Tips[row]) + 1) : "";
            char[] plot = new char[plotWidth];
            for (int column = 0; column < plotWidth; column++)
                plot[column] = strokes[cells[row][column]];
            string line =
                number.PadLeft(numberWidth) + TextCells.PadRight(labels[row], labelWidth + 1) + new string(plot);
            lines.Add(line.TrimEnd());
        }

        lines.Add(new string(' ', margin) + Axis(visible, plotWidth));
        return lines;
    }

    private static string Number(int? cluster) => cluster?.ToString(CultureInfo.InvariantCulture) + AfterNumber;

    private static List<string> Caption(Hierarchy tree, VisibleTree visible, int width)
    {
        List<string> lines = TextLines.Wrap(tree.ToString(), width);
        void Add(string text) => lines.AddRange(TextLines.Wrap(text, width));

        Add($"Suggested: {Wording.Count(tree.SuggestedClusterCount, "cluster")} ({tree.SuggestionReason})");
        if (visible.ShowsCut && visible.ClusterCount != tree.SuggestedClusterCount)
            Add($"Numbered for a cut into {Wording.Count(visible.ClusterCount, "cluster")}");
        if (visible.IsCollapsed)
            Add($"Showing the top {visible.Tips.Count} branches; [n] is a branch's size");
        return lines;
    }

    // A branch leaves a join on its upper child's row. A join lower than one of its children is drawn level with it.
    private static byte[][] Trace(Dendrogram shape, VisibleTree visible, int plotWidth)
    {
        byte[][] cells = new byte[visible.Tips.Count][];
        int[] rowOf = new int[shape.Root + 1];
        int[] columnOf = new int[shape.Root + 1];
        for (int row = 0; row < cells.Length; row++)
        {
            cells[row] = new byte[plotWidth];
            rowOf[visible.Tips[row]] = row;
        }

        foreach (int joint in visible.Joints)
        {
            (int upper, int lower, double height, _) = shape.StepOf(joint);
            int column = Math.Max(
                1 + (int)Math.Round(visible.Position(height) * (plotWidth - 2)),
                Math.Max(columnOf[upper], columnOf[lower])
            );
            foreach (int child in (ReadOnlySpan<int>)[upper, lower])
            {
                for (int x = columnOf[child]; x < column; x++)
                {
                    cells[rowOf[child]][x] |= Right;
                    cells[rowOf[child]][x + 1] |= Left;
                }
            }

            for (int y = rowOf[upper]; y < rowOf[lower]; y++)
            {
                cells[y][column] |= Down;
                cells[y + 1][column] |= Up;
            }

            rowOf[joint] = rowOf[upper];
            columnOf[joint] = column;
        }

        return cells;
    }

    private static string Axis(VisibleTree visible, int plotWidth)
    {
        string low = Wording.Rounded(visible.Lowest);
        string high = Wording.Rounded(visible.Highest);
        int gap = plotWidth - low.Length - high.Length;
        if (gap < 1)
            return "";

        string title = gap < NarrowestGapForTitle ? "" : AxisTitle.PadLeft((gap + AxisTitle.Length) / 2);
        return low + title.PadRight(gap) + high;
    }
}
