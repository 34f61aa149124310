using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Series;
using VarClust.Validation.Indices;

namespace VarClust.IO.Pictures;

/// <summary>
/// The spread of one count's or one cluster's agreement. <paramref name="Replicates"/> is empty if only the quartiles
/// are known.
/// </summary>
internal sealed record StabilityBox(
    int Position,
    double Mean,
    double Lower,
    double Median,
    double Upper,
    double[] Replicates
)
{
    public static StabilityBox Of(int position, PartitionStability row) =>
        new(position, row.MeanAdjustedRand, row.LowerQuartile, row.Median, row.UpperQuartile, row.GetReplicates());
}

/// <summary>Charts of something against the number of clusters, drawn by OxyPlot.</summary>
internal static class CountCharts
{
    private const double Width = 680;
    private const double SinglePanelHeight = 320;
    private const double GridPanelHeight = 270;
    private const double StabilityHeight = 340;
    private const string CountTitle = "Number of clusters";

    // A chart of heights runs to the usual count, or on to the cut if that is later.
    private const int UsualCounts = 50;
    private const int MostCounts = 500;

    // Beyond these, marks are drawn smaller so that they stay apart.
    private const int MostLargePoints = 30;
    private const int MostLargeBoxes = 100;

    // Tukey's rule, in interquartile ranges.
    private const double WhiskerReach = 1.5;
    private const int MostOutliers = 50;
    private const double AgreementPadding = 0.03;
    private const byte BoxOpacity = 70;

    private static readonly OxyColor Blue = OxyColor.Parse(Svg.Palette[0]);
    private static readonly OxyColor Orange = OxyColor.Parse(Svg.Palette[5]);

    public static string Heights(ClusterTree tree, int marked)
    {
        int lastCount = Math.Min(tree.LeafCount - 1, Math.Clamp(marked, UsualCounts, MostCounts));
        (int, double?)[] heights =
        [
            .. Enumerable.Range(1, lastCount).Select(count => (count, (double?)tree.HeightBelow(count))),
        ];
        return Lines(
            $"Heights of the {tree.Method} tree",
            "Each point is the merge that leaves this many clusters. Cut just after the steep part.",
            [new("Height", heights)],
            marked
        );
    }

    public static string Indices(IEnumerable<IndexSeries> indices, int? marked) =>
        Lines(
            "Indices by number of clusters",
            marked is null ? "" : "The dashes mark the cut.",
            [.. indices.Where(index => index.Points.Any(point => point.Value is not null))],
            marked
        );

    public static string Stability(StabilityBox[] boxes, bool perCluster)
    {
        boxes = [.. boxes.Take(MostCounts)];
        var panel = new ChartPanel(
            perCluster ? "Cluster" : CountTitle,
            perCluster ? "Jaccard agreement" : "Adjusted Rand index",
            [.. boxes.Select(box => box.Position)]
        );
        double lowest = boxes.Min(box => box.Replicates.DefaultIfEmpty(box.Lower).Min());
        panel.Values.Minimum = Math.Min(0, lowest) - AgreementPadding;
        panel.Values.Maximum = 1 + AgreementPadding;

        bool isCrowded = boxes.Length > MostLargeBoxes;
        var spreads = new BoxPlotSeries
        {
            Fill = OxyColor.FromAColor(BoxOpacity, Blue),
            Stroke = Blue,
            BoxWidth = 0.6,
            OutlierSize = 1.5,
            StrokeThickness = isCrowded ? 0.5 : 1,
        };
        var means = new LineSeries
        {
            Color = Orange,
            MarkerFill = Orange,
            MarkerType = MarkerType.Diamond,
            MarkerSize = isCrowded ? 1 : 4,
            LineStyle = perCluster ? LineStyle.None : LineStyle.Solid,
        };
        foreach (StabilityBox box in boxes)
        {
            spreads.Items.Add(WithWhiskers(box));
            means.Points.Add(new DataPoint(box.Position, box.Mean));
        }

        panel.Model.Series.Add(spreads);
        panel.Model.Series.Add(means);
        var svg = new Svg(
            "Stability under resampling",
            "Boxes hold the middle half of the replicates, and diamonds are means. 1 is perfect agreement."
        );
        double height = ChartPanel.DrawGrid(svg, [panel], columns: 1, Width, StabilityHeight);
        return svg.Finish(Width, height);
    }

    private static BoxPlotItem WithWhiskers(StabilityBox box)
    {
        double reach = WhiskerReach * (box.Upper - box.Lower);
        double[] inside =
        [
            .. box.Replicates.Where(value => value >= box.Lower - reach && value <= box.Upper + reach),
            box.Lower,
            box.Upper,
        ];
        return new BoxPlotItem(box.Position, inside.Min(), box.Lower, box.Median, box.Upper, inside.Max())
        {
            Outliers = [.. box.Replicates.Except(inside).Take(MostOutliers)],
        };
    }

    private static string Lines(string title, string subtitle, IndexSeries[] indices, int? marked)
    {
        if (indices.Length == 0 || indices[0].Points.Length == 0)
            throw new ClusterException(
                Fault.Operation,
                "NothingToPlot",
                "There is no value to plot: a tree needs two leaves, and an index must be defined at some count."
            );

        ChartPanel[] panels = Array.ConvertAll(indices, index => LinePanel(index, marked));
        var svg = new Svg(title, subtitle);
        double height =
            panels.Length == 1
                ? ChartPanel.DrawGrid(svg, panels, columns: 1, Width, SinglePanelHeight)
                : ChartPanel.DrawGrid(svg, panels, columns: 2, Width / 2, GridPanelHeight);
        return svg.Finish(Width, height);
    }

    private static ChartPanel LinePanel(IndexSeries index, int? marked)
    {
        var panel = new ChartPanel(CountTitle, index.Name, [.. index.Points.Select(point => point.Count)]);
        var line = new LineSeries
        {
            Color = Blue,
            MarkerFill = Blue,
            MarkerType = MarkerType.Circle,
            MarkerSize = index.Points.Length > MostLargePoints ? 1.5 : 3,
        };
        line.Points.AddRange(index.Points.Select(point => new DataPoint(point.Count, point.Value ?? double.NaN)));
        panel.Model.Series.Add(line);
        if (marked is int count)
            panel.Model.Annotations.Add(CutMark(count));
        return panel;
    }

    private static LineAnnotation CutMark(int count) =>
        new()
        {
            Type = LineAnnotationType.Vertical,
            X = count,
            Color = OxyColors.Black,
            LineStyle = LineStyle.Dash,
        };
}
