namespace VarClust.IO.Pictures;

/// <summary>A bar for each axis's share of the inertia, above the share of all axes up to it.</summary>
internal static class ScreePicture
{
    /// <summary>The axes that are computed for a result that has none of its own.</summary>
    public const int DefaultAxisCount = 10;

    private const int MostAxes = 20;
    private const int AxisSteps = 6;
    private const double PlotHeight = 280;
    private const double ColumnWidth = 60;
    private const double BarWidth = 42;
    private const double Baseline = Svg.Top + TextSize.LineHeight + PlotHeight;

    private static readonly (string Name, Func<MapAxis, string> Text)[] Lines =
    [
        ("Axis", axis => axis.Axis.ToString(CultureInfo.InvariantCulture)),
        ("Eigenvalue", axis => Wording.Rounded(axis.Eigenvalue)),
        ("Cumulative", axis => Wording.Percent(axis.CumulativeShare)),
    ];

    public static string Draw(FactorMap map)
    {
        MapAxis[] axes = [.. map.Axes.Take(MostAxes)];
        string which = axes.Length < map.Axes.Count ? $", for the first {axes.Length} of {map.Axes.Count:N0}" : "";
        var svg = new Svg($"Share of the inertia on each axis{which}", $"{map}.");

        double left = Svg.Margin + Lines.Max(line => TextSize.Width(line.Name)) + Svg.Gap;
        double widest = axes.Max(axis => Lines.Max(line => TextSize.Width(line.Text(axis))));
        double column = Math.Max(ColumnWidth, widest + Svg.Gap);
        double right = left + (axes.Length * column);
        double Y(double share) => Baseline - (PlotHeight * share / axes[0].Share);

        foreach (double percent in Ticks.Between(0, 100 * axes[0].Share, AxisSteps))
        {
            svg.Line($"M{left:0.#} {Y(percent / 100):0.#}H{right:0.#}", percent == 0 ? Svg.Grey : Svg.GridGrey);
            svg.Text(left - Svg.Gap, Y(percent / 100), $"{Ticks.Label(percent)} %", "end", Svg.Muted);
        }

        foreach ((int line, (string name, _)) in Lines.Index())
            svg.Text(left - Svg.Gap, LevelOf(line), name, "end", Svg.Muted);
        foreach ((int position, MapAxis axis) in axes.Index())
        {
            double x = left + ((position + 0.5) * column);
            double top = Y(axis.Share);
            svg.Box(x - (BarWidth / 2), top, BarWidth, Baseline - top, Svg.ColourOf(0));
            svg.Text(x, top - (TextSize.LineHeight / 2), Wording.Percent(axis.Share), "middle");
            foreach ((int line, (_, Func<MapAxis, string> text)) in Lines.Index())
                svg.Text(x, LevelOf(line), text(axis), "middle");
        }

        return svg.Finish(right + Svg.Margin, LevelOf(Lines.Length) + Svg.Gap);
    }

    private static double LevelOf(int line) => Baseline + ((line + 1) * (TextSize.LineHeight + 1));
}
