using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace VarClust.IO.Pictures;

/// <summary>One index at each number of clusters.</summary>
internal sealed record IndexSeries(string Name, (int Count, double? Value)[] Points);

/// <summary>The spread of one count's or one cluster's agreement. <paramref name="Replicates"/> is empty if only the quartiles are known.</summary>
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
    private const int MostCounts = 50;

    private static readonly OxyColor Blue = OxyColor.Parse(Svg.Palette[0]);
    private static readonly OxyColor Orange = OxyColor.Parse(Svg.Palette[5]);

    public static string Heights(ClusterTree tree, int marked)
    {
        (int, double?)[] heights =
        [
            .. Enumerable
                .Range(1, Math.Min(tree.LeafCount - 1, Math.Max(MostCounts, Math.Min(marked, 500))))
                .Select(count => (count, (double?)tree.HeightBelow(count))),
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
        boxes = [.. boxes.Take(DendrogramPicture.MostLeaves)];
        PlotModel model = Model(
            perCluster ? "Cluster" : "Number of clusters",
            perCluster ? "Jaccard agreement" : "Adjusted Rand index",
            [.. boxes.Select(box => box.Position)],
            Width
        );
        (model.Axes[1].Minimum, model.Axes[1].Maximum) = (
            Math.Min(0, boxes.Min(box => box.Replicates.DefaultIfEmpty(box.Lower).Min())) - 0.03,
            1.03
        );
        var series = new BoxPlotSeries
        {
            Fill = OxyColor.FromAColor(70, Blue),
            Stroke = Blue,
            BoxWidth = 0.6,
            OutlierSize = 1.5,
            StrokeThickness = boxes.Length > 100 ? 0.5 : 1,
        };
        var means = new LineSeries
        {
            Color = Orange,
            MarkerFill = Orange,
            MarkerType = MarkerType.Diamond,
            MarkerSize = boxes.Length > 100 ? 1 : 4,
            LineStyle = perCluster ? LineStyle.None : LineStyle.Solid,
        };
        foreach (StabilityBox box in boxes)
        {
            double reach = 1.5 * (box.Upper - box.Lower);
            double[] inside =
            [
                .. box.Replicates.Where(value => value >= box.Lower - reach && value <= box.Upper + reach),
                box.Lower,
                box.Upper,
            ];
            series.Items.Add(
                new BoxPlotItem(box.Position, inside.Min(), box.Lower, box.Median, box.Upper, inside.Max())
                {
                    Outliers = [.. box.Replicates.Except(inside).Take(50)],
                }
            );
            means.Points.Add(new DataPoint(box.Position, box.Mean));
        }

        model.Series.Add(series);
        model.Series.Add(means);
        var svg = new Svg(
            "Stability under resampling",
            "Boxes hold the middle half of the replicates, and diamonds are means. 1 is perfect agreement."
        );
        Place(svg, model, 0, Svg.Top - 8, Width, 340);
        return svg.Finish(Width, Svg.Top + 340);
    }

    private static string Lines(string title, string subtitle, IndexSeries[] panels, int? marked)
    {
        if (panels.Length == 0 || panels[0].Points.Length == 0)
            throw new ClusterException(
                Fault.Operation,
                "NothingToPlot",
                "There is no value to plot: a tree needs two leaves, and an index must be defined at some count."
            );

        var svg = new Svg(title, subtitle);
        (double width, double height) = panels.Length == 1 ? (Width, 320) : (Width / 2, 250);
        foreach ((int i, IndexSeries panel) in panels.Index())
        {
            PlotModel model = Model(
                "Number of clusters",
                panel.Name,
                [.. panel.Points.Select(point => point.Count)],
                width
            );
            var line = new LineSeries
            {
                Color = Blue,
                MarkerFill = Blue,
                MarkerType = MarkerType.Circle,
                MarkerSize = panel.Points.Length > 30 ? 1.5 : 3,
            };
            line.Points.AddRange(panel.Points.Select(point => new DataPoint(point.Count, point.Value ?? double.NaN)));
            model.Series.Add(line);
            if (marked is int count)
                model.Annotations.Add(
                    new LineAnnotation
                    {
                        Type = LineAnnotationType.Vertical,
                        X = count,
                        Color = OxyColors.Black,
                        LineStyle = LineStyle.Dash,
                    }
                );
            Place(svg, model, i % 2 * width, Svg.Top - 8 + (i / 2 * height), width, height);
        }

        return svg.Finish(Width, Svg.Top + ((panels.Length + 1) / 2 * height));
    }

    private static PlotModel Model(string across, string up, int[] counts, double width)
    {
        double[] ticks = Svg.Ticks(0, counts.Max() - counts.Min() + 1, (int)(width / 40));
        double step = Math.Max(1, ticks[1] - ticks[0]);
        var model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Arial",
            PlotAreaBorderColor = OxyColor.Parse(Svg.Grey),
            PlotMargins = new(84, 6, 14, 52),
        };
        model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Title = across,
                AxisTitleDistance = 10,
                Minimum = counts.Min() - 0.6,
                Maximum = counts.Max() + 0.6,
                MajorStep = step,
                MinorStep = step,
            }
        );
        model.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Left,
                Title = up,
                AxisTitleDistance = 16,
                StringFormat = "G4",
                MinorTickSize = 0,
                IntervalLength = 34,
                MinimumPadding = 0.06,
                MaximumPadding = 0.06,
                MajorGridlineStyle = LineStyle.Solid,
                MajorGridlineColor = OxyColor.Parse("#e6e6e6"),
            }
        );
        return model;
    }

    // OxyPlot numbers its clip paths from 1 in every chart, and a page holds several charts.
    private static void Place(Svg svg, PlotModel model, double x, double y, double width, double height)
    {
        string chart = SvgExporter.ExportToString(model, width, height, isDocument: false);
        string prefix = "clip" + string.Concat(model.Axes[1].Title.Where(char.IsAsciiLetter));
        chart = chart[chart.IndexOf("<svg", StringComparison.Ordinal)..]
            .Replace("\"clipPath", "\"" + prefix, StringComparison.Ordinal)
            .Replace("#clipPath", "#" + prefix, StringComparison.Ordinal);
        svg.Add($"""<g transform="translate({x} {y})">{chart}</g>""");
    }
}
