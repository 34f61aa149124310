namespace VarClust.IO.Pictures;

/// <summary>A frame with two axes on one scale, so that distances and angles in it are true.</summary>
internal sealed class Plane
{
    private const double MostWidth = 720;
    private const double MostHeight = 580;
    private const double LeastSide = 300;
    private const double TickSpacing = 68;
    private const double TitleRoom = TextSize.LineHeight + Svg.Gap;

    private readonly (double X, double Y) _centre;
    private readonly double _unitsPerPixel;
    private readonly double[] _yTicks;

    /// <param name="points">What must lie inside.</param>
    /// <param name="padding">The pixels between them and the frame.</param>
    /// <param name="sideRoom">Further pixels on the left and on the right, for long labels.</param>
    public Plane(IReadOnlyCollection<(double X, double Y)> points, double padding, double sideRoom = 0)
    {
        (double left, double right) = (points.Min(point => point.X), points.Max(point => point.X));
        (double low, double high) = (points.Min(point => point.Y), points.Max(point => point.Y));
        _centre = ((left + right) / 2, (low + high) / 2);

        double scale = Math.Max(
            (right - left) / (MostWidth - (2 * padding)),
            (high - low) / (MostHeight - (2 * padding))
        );
        _unitsPerPixel = double.IsNormal(scale) ? scale : 1 / TickSpacing;
        double width = Math.Max(LeastSide, ((right - left) / _unitsPerPixel) + (2 * (padding + sideRoom)));
        double height = Math.Max(LeastSide, ((high - low) / _unitsPerPixel) + (2 * padding));

        _yTicks = TicksAround(_centre.Y, height);
        double tickWidth = _yTicks.Select(tick => TextSize.Width(Ticks.Label(tick))).DefaultIfEmpty().Max();
        Frame = new(Svg.Margin + TitleRoom + tickWidth + Svg.Gap, Svg.Top, width, height);
    }

    public Area Frame { get; }

    public (double X, double Y) Place((double X, double Y) point) =>
        (
            Frame.Left + (Frame.Width / 2) + ((point.X - _centre.X) / _unitsPerPixel),
            Frame.Top + (Frame.Height / 2) - ((point.Y - _centre.Y) / _unitsPerPixel)
        );

    public void DrawAxes(Svg svg, string xTitle, string yTitle)
    {
        foreach (double tick in TicksAround(_centre.X, Frame.Width))
        {
            double x = Place((tick, 0)).X;
            GridLine(svg, $"M{x:0.#} {Frame.Top:0.#}V{Frame.Bottom:0.#}", tick);
            svg.Text(x, Frame.Bottom + (TitleRoom / 2), Ticks.Label(tick), "middle", Svg.Muted);
        }

        foreach (double tick in _yTicks)
        {
            double y = Place((0, tick)).Y;
            GridLine(svg, $"M{Frame.Left:0.#} {y:0.#}H{Frame.Right:0.#}", tick);
            svg.Text(Frame.Left - Svg.Gap, y, Ticks.Label(tick), "end", Svg.Muted);
        }

        svg.Line($"M{Frame.Left:0.#} {Frame.Top:0.#}H{Frame.Right:0.#}V{Frame.Bottom:0.#}H{Frame.Left:0.#}Z", Svg.Grey);
        svg.Text(Frame.Left + (Frame.Width / 2), Frame.Bottom + (1.5 * TitleRoom), xTitle, "middle");

        double middle = Frame.Top + (Frame.Height / 2);
        string turn = FormattableString.Invariant(
            $" transform=\"translate({Svg.Margin + Svg.Gap} {middle:0.#}) rotate(-90)\""
        );
        svg.Text(0, 0, yTitle, "middle", turn);
    }

    /// <summary>The whole picture, with a line below the frame for each note that is not null.</summary>
    public string Finish(Svg svg, double right, IEnumerable<string?> notes)
    {
        double y = Frame.Bottom + (2 * TitleRoom) + Svg.Gap;
        foreach (string note in notes.OfType<string>())
        {
            svg.Note(Svg.Margin, y + Svg.Gap, note);
            right = Math.Max(right, Svg.Margin + TextSize.Width(note));
            y += TextSize.LineHeight;
        }

        return svg.Finish(right + Svg.Margin, y + Svg.Margin);
    }

    private static void GridLine(Svg svg, FormattableString path, double tick) =>
        svg.Line(path, tick == 0 ? Svg.Grey : Svg.GridGrey, tick == 0 ? " stroke-dasharray=\"4 3\"" : "");

    // Both axes have the same step, and no tick lies so near a corner that it meets one of the other axis.
    private double[] TicksAround(double centre, double pixels)
    {
        double step = Ticks.RoundStep(TickSpacing * _unitsPerPixel);
        double reach = ((pixels / 2) - TextSize.FontSize) * _unitsPerPixel;
        int first = (int)Math.Ceiling((centre - reach) / step);
        int last = (int)Math.Floor((centre + reach) / step);
        return [.. Enumerable.Range(first, last - first + 1).Select(multiple => multiple * step)];
    }
}
