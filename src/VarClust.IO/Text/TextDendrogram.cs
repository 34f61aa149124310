using VarClust.Groupings;

namespace VarClust.IO.Text;

/// <summary>A dendrogram in characters: a line for each leaf, with heights growing to the right.</summary>
internal static class TextDendrogram
{
    private const int Left = 1,
        Right = 2,
        Up = 4,
        Down = 8;

    // Indexed by the directions in which a line leaves the cell.
    private const string BoxDrawing = " ───│┘└┴│┐┌┬│┤├┼";
    private const string Plain = " ---|+++|+++|+++";

    public static List<string> Draw(Hierarchy tree, int clusterCount, int width, int mostLeaves, bool ascii)
    {
        var visible = new VisibleTree(tree, mostLeaves, clusterCount);
        string[] labels = [.. visible.Tips.ConvertAll(tip => visible.Label(tip, width * 2 / 5, "..."))];
        int labelWidth = 0,
            numberWidth = visible.ShowsCut ? clusterCount.ToString(CultureInfo.InvariantCulture).Length + 2 : 0;
        foreach (string label in labels)
            labelWidth = Math.Max(labelWidth, label.Length);
        int margin = numberWidth + labelWidth + 1,
            plotWidth = Math.Max(4, width - margin - 1);

        List<string> lines = TextLines.Wrap(tree.ToString(), width);
        lines.AddRange(
            TextLines.Wrap(
                $"Suggested: {Wording.Count(tree.SuggestedClusterCount, "cluster")} ({tree.SuggestionReason})",
                width
            )
        );
        if (visible.ShowsCut && clusterCount != tree.SuggestedClusterCount)
            lines.AddRange(TextLines.Wrap($"Numbered for a cut into {Wording.Count(clusterCount, "cluster")}", width));
        if (visible.IsCollapsed)
            lines.AddRange(
                TextLines.Wrap($"Showing the top {visible.Tips.Count} branches; [n] is a branch's size", width)
            );
        lines.Add("");

        byte[][] cells = Trace(tree.Shape, visible, plotWidth);
        for (int row = 0; row < labels.Length; row++)
        {
            string number = visible.ShowsCut
                ? (visible.ClusterOf(visible.Tips[row]) + 1)?.ToString(CultureInfo.InvariantCulture) + "  "
                : "";
            char[] plot = new char[plotWidth];
            for (int column = 0; column < plotWidth; column++)
                plot[column] = (ascii ? Plain : BoxDrawing)[cells[row][column]];
            lines.Add(
                (number.PadLeft(numberWidth) + labels[row].PadRight(labelWidth + 1) + new string(plot)).TrimEnd()
            );
        }

        lines.Add(new string(' ', margin) + Axis(visible, plotWidth));
        return lines;
    }

    // A branch leaves a join on its upper child's row. A join lower than one of its children is drawn level with it.
    private static byte[][] Trace(Dendrogram shape, VisibleTree visible, int plotWidth)
    {
        byte[][] cells = new byte[visible.Tips.Count][];
        int[] rowOf = new int[shape.Root + 1],
            columnOf = new int[shape.Root + 1];
        for (int row = 0; row < cells.Length; row++)
            (cells[row], rowOf[visible.Tips[row]]) = (new byte[plotWidth], row);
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

            (rowOf[joint], columnOf[joint]) = (rowOf[upper], column);
        }

        return cells;
    }

    private static string Axis(VisibleTree visible, int plotWidth)
    {
        string low = Wording.Rounded(visible.Lowest),
            high = Wording.Rounded(visible.Highest);
        int gap = plotWidth - low.Length - high.Length;
        return gap < 1 ? "" : low + (gap < 10 ? "" : "height".PadLeft((gap / 2) + 3)).PadRight(gap) + high;
    }
}
