using OxyPlot;
using OxyPlot.Axes;

namespace VarClust.IO.Pictures;

/// <summary>One OxyPlot chart against whole numbers, with margins and ticks that leave room for its labels.</summary>
internal sealed class ChartPanel
{
    // In counts: enough for half of a box plot and a little air.
    private const double EndPadding = 0.6;
    private const double ValuePadding = 0.06;
    private const double ValueTickSpacing = 2 * TextSize.LineHeight;
    private const double CountLabelSpacing = 14;
    private const double TitleDistance = 10;

    private readonly LinearAxis _counts;
    private readonly double _countLabelWidth;

    public ChartPanel(string countTitle, string valueTitle, int[] counts)
    {
        _countLabelWidth = TextSize.Width(counts.Max().ToString(CultureInfo.InvariantCulture));
        _counts = new LinearAxis
        {
            Position = AxisPosition.Bottom,
            Title = countTitle,
            AxisTitleDistance = TitleDistance,
            StringFormat = "0",
            Minimum = counts.Min() - EndPadding,
            Maximum = counts.Max() + EndPadding,
        };
        Values = new LinearAxis
        {
            Position = AxisPosition.Left,
            Title = valueTitle,
            AxisTitleDistance = TitleDistance,
            StringFormat = Ticks.Format,
            MinorTickSize = 0,
            IntervalLength = ValueTickSpacing,
            MinimumPadding = ValuePadding,
            MaximumPadding = ValuePadding,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = OxyColor.Parse(Svg.GridGrey),
        };
        Model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = TextSize.FontFamily,
            DefaultFontSize = TextSize.FontSize,
            PlotAreaBorderColor = OxyColor.Parse(Svg.Grey),
            Axes = { _counts, Values },
        };
    }

    public PlotModel Model { get; }

    /// <summary>The upright axis.</summary>
    public LinearAxis Values { get; }

    /// <summary>Draws panels in rows, with their frames aligned, and gives the height of the picture.</summary>
    public static double DrawGrid(Svg svg, ChartPanel[] panels, int columns, double width, double height)
    {
        double left = panels.Max(panel => panel.LeftMarginNeeded(width, height));
        double right = panels.Max(panel => panel._countLabelWidth) / 2;
        foreach ((int i, ChartPanel panel) in panels.Index())
        {
            (int row, int column) = Math.DivRem(i, columns);
            double y = Svg.Top - panel.Model.Padding.Top + (row * height);
            string chart = panel.Draw(left, right, width, height);
            svg.Add($"""<g transform="translate({column * width} {y})">{chart}</g>""");
        }

        int rows = (panels.Length + columns - 1) / columns;
        return Svg.Top + (rows * height);
    }

    // OxyPlot chooses the ticks, and so knows their labels, only as it draws.
    private double LeftMarginNeeded(double width, double height)
    {
        _ = Export(width, height);
        return Model.ActualPlotMargins.Left;
    }

    private string Draw(double left, double right, double width, double height)
    {
        const double Automatic = double.NaN;
        Model.PlotMargins = new(left, top: Automatic, right, bottom: Automatic);

        double frameWidth = width - Model.Padding.Left - left - right - Model.Padding.Right;
        double countsPerPixel = (_counts.Maximum - _counts.Minimum) / frameWidth;
        double step = Ticks.RoundStep(Math.Max(1, (_countLabelWidth + CountLabelSpacing) * countsPerPixel));
        _counts.MajorStep = step;
        _counts.MinorStep = step;

        // OxyPlot numbers its clip paths from 1 in every chart, and a page holds several charts.
        string clipName = "clip" + string.Concat(Values.Title.Where(char.IsAsciiLetter));
        string chart = Export(width, height);
        return chart[chart.IndexOf("<svg", StringComparison.Ordinal)..]
            .Replace("\"clipPath", "\"" + clipName, StringComparison.Ordinal)
            .Replace("#clipPath", "#" + clipName, StringComparison.Ordinal);
    }

    private string Export(double width, double height) =>
        SvgExporter.ExportToString(Model, width, height, isDocument: false, new TextMeasurer());

#pragma warning disable CS0618 // Obsolete for writing PDF, but still the measurer that OxyPlot's own exporter uses.
    /// <summary>Left to itself, OxyPlot measures all text as Helvetica. It asks this context only to measure.</summary>
    private sealed class TextMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(TextSize.Width(text, fontSize), TextSize.LineHeight);
    }
#pragma warning restore CS0618
}
