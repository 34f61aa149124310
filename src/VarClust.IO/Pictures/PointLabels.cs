namespace VarClust.IO.Pictures;

/// <summary>Puts each label at the nearest free place around its point, with a leader line if that is far.</summary>
internal sealed class PointLabels(Svg svg, Area frame)
{
    private const int LongestLabel = 40;
    private const double PointSize = 8;
    private const double BadgeHeight = 20;

    // A white rim keeps a label legible over lines and points.
    private const string Rim =
        " stroke=\"#ffffff\" stroke-width=\"3\" stroke-linejoin=\"round\" paint-order=\"stroke\"";

    private static readonly double[] Distances = [6, 14, 24, 36, 50, 68, 90, 115, 145];

    // Right, left, above and below come before the slants.
    private static readonly double[] Degrees =
    [
        0,
        180,
        270,
        90,
        315,
        45,
        225,
        135,
        338,
        22,
        202,
        158,
        292,
        68,
        248,
        112,
    ];

    private readonly List<Area> _taken = [];
    private readonly List<Area> _avoided = [];

    private int _leftOut;

    /// <summary>What to tell the reader, if some labels found no room.</summary>
    public string? Note => _leftOut == 0 ? null : $"{Wording.Count(_leftOut, "label has", "labels have")} no room.";

    public void KeepClear((double X, double Y) point) => _taken.Add(Area.Around(point, PointSize, PointSize));

    /// <summary>A cluster's number on its centre, unless another is in the way.</summary>
    public void Badge((double X, double Y) centre, int cluster)
    {
        string number = (cluster + 1).ToString(CultureInfo.InvariantCulture);
        Area area = Area.Around(centre, Math.Max(BadgeHeight, TextSize.BoldWidth(number) + Svg.Gap), BadgeHeight);
        if (!IsFree(area))
            return;

        _taken.Add(area);
        FormattableString box =
            $"x=\"{area.Left:0.#}\" y=\"{area.Top:0.#}\" width=\"{area.Width:0.#}\" height=\"{BadgeHeight}\"";
        svg.Add(
            $"""<rect {box} rx="{BadgeHeight / 2}" fill="#ffffff" stroke="{Svg.ColourOf(cluster)}"{Svg.BranchWidth}/>"""
        );
        svg.Text(centre.X, centre.Y, number, "middle", " font-weight=\"bold\"");
    }

    /// <summary>A line that labels cover only if they must.</summary>
    public void Avoid((double X, double Y) from, (double X, double Y) to)
    {
        double length = double.Hypot(to.X - from.X, to.Y - from.Y);
        for (double along = 0; along < length; along += PointSize)
        {
            (double, double) point = (
                double.Lerp(from.X, to.X, along / length),
                double.Lerp(from.Y, to.Y, along / length)
            );
            _avoided.Add(Area.Around(point, 1, 1));
        }
    }

    /// <param name="point">What is named.</param>
    /// <param name="label">Its name, which shows whole on hover.</param>
    /// <param name="outward">The direction to try first, in radians; null for none.</param>
    /// <param name="colour">That of the text.</param>
    public void Add((double X, double Y) point, string label, double? outward = null, string colour = Svg.Ink)
    {
        string shown = Wording.Abridge(label, LongestLabel, "…");
        Spot[] free = [.. SpotsAround(point, TextSize.Width(shown), outward).Where(spot => IsFree(spot.Area))];
        if (free.Length == 0)
        {
            _leftOut++;
            return;
        }

        Spot best = Array.Find(free, spot => !_avoided.Exists(spot.Area.Meets)) ?? free[0];
        _taken.Add(best.Area);
        if (best.Distance > Distances[0])
        {
            FormattableString leader = $"M{point.X:0.#} {point.Y:0.#}L{best.End.X:0.#} {best.End.Y:0.#}";
            svg.Line(leader, Svg.Grey, " stroke-width=\"0.7\"");
            Avoid(point, best.End);
        }

        double level = best.Area.Top + (best.Area.Height / 2);
        svg.Add($"<g><title>{Markup.Escape(label)}</title>");
        svg.Text(best.End.X, level, shown, AnchorOf(best.Side), $" fill=\"{colour}\"{Rim}");
        svg.Add($"</g>");
    }

    /// <summary>Nearest first.</summary>
    private static IEnumerable<Spot> SpotsAround((double X, double Y) point, double width, double? outward)
    {
        IEnumerable<double> angles = Degrees.Select(double.DegreesToRadians);
        if (outward is double preferred)
            angles = [.. angles.OrderByDescending(angle => Math.Cos(angle - preferred))];

        foreach (double distance in Distances)
        {
            foreach (double angle in angles)
            {
                (double down, double across) = Math.SinCos(angle);
                (double X, double Y) end = (point.X + (distance * across), point.Y + (distance * down));
                int side = Math.Sign(Math.Round(across, 1));
                (double, double) centre = (end.X + (side * width / 2), end.Y + (down * TextSize.LineHeight / 2));
                yield return new(Area.Around(centre, width, TextSize.LineHeight), end, side, distance);
            }
        }
    }

    private static string AnchorOf(int side) =>
        side switch
        {
            > 0 => "start",
            < 0 => "end",
            _ => "middle",
        };

    private bool IsFree(Area area) => frame.Holds(area) && !_taken.Exists(area.Meets);

    /// <summary>A place for a label: to the left (−1) or right (1) of its leader's end, or centred on it.</summary>
    private sealed record Spot(Area Area, (double X, double Y) End, int Side, double Distance);
}
