using System.Text;
using VarClust.Series;
using VarClust.Variables;

namespace VarClust.IO.Pictures;

/// <summary>A panel for each group of variables, with its members standardised and overlaid over time.</summary>
internal static class SeriesPicture
{
    private const int MostPanels = 12;
    private const int MostLines = 25;
    private const int MostPoints = 400;
    private const int MostNames = 2;
    private const double PanelWidth = 800;
    private const double PanelHeight = 90;

    // Values are cut off at this many deviations.
    private const double Reach = 3.5;

    public static bool CanDraw(Partition partition) =>
        partition is { Subject: VariableSubject { Data.Timeline: not null }, Summary: VariableSummary }
        && Panels(partition).Length > 0;

    public static string Draw(Partition partition, Work work)
    {
        if (!CanDraw(partition))
            throw PlotErrors.Unfit(PlotKind.Series);

        Dataset data = partition.Subject.Data!;
        Timeline line = data.Timeline!;
        (double start, double end) = (line.Times[line.Order[0]], line.Times[line.Order[^1]]);
        int[][] stretches = [.. line.Order.Chunk((data.RowCount + MostPoints - 1) / MostPoints)];
        double[] places = Array.ConvertAll(stretches, rows =>
            Svg.Margin + (PanelWidth * (line.Times[rows[0]] - start) / Math.Max(end - start, double.Epsilon))
        );

        Cluster[] panels = Panels(partition);
        string which =
            panels.Length < partition.GroupCount
                ? $" The {panels.Length} largest of {partition.GroupCount:N0} groups."
                : "";
        var svg = new Svg(
            "Each group over time",
            $"Standardised, with counters as rises and reversed members turned. Black is their mean.{which}"
        );
        double top = Svg.Top;
        double widest = PanelWidth;
        foreach (Cluster group in panels)
        {
            work.Check();
            int[] members = Rows.Thin(NumericMembers(partition, group), MostLines);
            double[][] series = Array.ConvertAll(members, member => Standardised(partition, member, stretches));
            string names = Wording.List(
                group.Members.Select(name => Wording.Abridge(name, Wording.LongestName)),
                MostNames
            );
            string heading = group.GivenName is null ? $"Group {group.Index + 1}" : TextSize.Shortened(group.GivenName);
            svg.Note(Svg.Margin, top + (TextSize.LineHeight / 2), $"{heading}: {names}");
            widest = Math.Max(widest, TextSize.Width($"{heading}: {names}"));

            double middle = top + TextSize.LineHeight + (PanelHeight / 2);
            svg.Line($"M{Svg.Margin:0.#} {middle:0.#}h{PanelWidth}", Svg.GridGrey);
            foreach (double[] values in series)
                svg.Line(
                    $"{PathOf(places, values, middle)}",
                    Svg.ColourOf(group.Index % (Svg.Palette.Length - 1)),
                    " stroke-opacity=\"0.5\""
                );
            double MeanAt(int at) => Descriptive.Mean([.. series.Select(values => values[at]).Where(double.IsFinite)]);
            svg.Line($"{PathOf(places, Array.ConvertAll(Vectors.Sequence(places.Length), MeanAt), middle)}", Svg.Ink);
            top += TextSize.LineHeight + PanelHeight + Svg.Gap;
        }

        svg.Text(Svg.Margin, top + Svg.Gap, Label(line, start), "start", Svg.Muted);
        svg.Text(Svg.Margin + (PanelWidth / 2), top + Svg.Gap, line.Column, "middle", Svg.Muted);
        svg.Text(Svg.Margin + PanelWidth, top + Svg.Gap, Label(line, end), "end", Svg.Muted);
        return svg.Finish(widest + (2 * Svg.Margin), top + TextSize.LineHeight + Svg.Margin);
    }

    private static Cluster[] Panels(Partition partition) =>
        LargestClusters.Of(
            partition.Clusters.Where(cluster => cluster.Size > 1 && NumericMembers(partition, cluster).Length > 0),
            MostPanels
        );

    private static int[] NumericMembers(Partition partition, Cluster group) =>
        Array.FindAll(group.Items.ToArray(), member => partition.Subject.Data!.Columns[member].IsNumeric);

    private static double[] Standardised(Partition partition, int member, int[][] stretches)
    {
        Dataset data = partition.Subject.Data!;
        int[] order = data.Timeline!.Order;
        double[] values = data.Columns[member].AsNumbers();

        // Totals are all one straight line.
        int[] present = Array.FindAll(order, row => !double.IsNaN(values[row]));
        double[] totals = Rows.Take(values, present);
        if (Innovations.IsCounter(totals))
        {
            for (int t = 0; t < present.Length; t++)
                values[present[t]] = t > 0 && totals[t] >= totals[t - 1] ? totals[t] - totals[t - 1] : double.NaN;
        }

        var code = VariableCode.Learn(new("", values, values.Length), data.Weights);
        double sign = ((VariableSummary)partition.Summary).Member(member).Reversed == true ? -1 : 1;
        return Array.ConvertAll(stretches, rows =>
            sign * code.Standardized(Descriptive.Mean(Array.FindAll(Rows.Take(values, rows), double.IsFinite)))
        );
    }

    // A gap lifts the pen.
    private static string PathOf(double[] places, double[] values, double middle)
    {
        var path = new StringBuilder();
        for (int at = 0; at < values.Length; at++)
        {
            if (!double.IsFinite(values[at]))
                continue;

            char pen = at > 0 && double.IsFinite(values[at - 1]) ? 'L' : 'M';
            double y = middle - (Math.Clamp(values[at] / Reach, -1, 1) * PanelHeight / 2);
            path.Append(CultureInfo.InvariantCulture, $"{pen}{places[at]:0.#} {y:0.#}");
        }

        return path.ToString();
    }

    private static string Label(Timeline line, double time)
    {
        if (!line.AreDates)
            return "";

        string format = line.Step < TimeSpan.SecondsPerDay ? "yyyy-MM-dd HH:mm:ss" : "yyyy-MM-dd";
        return DateTime.UnixEpoch.AddSeconds(time).ToString(format, CultureInfo.InvariantCulture);
    }
}
