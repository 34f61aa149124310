using VarClust.IO.Text;
using VarClust.Maps;

namespace VarClust.IO.Pictures;

/// <summary>
/// The variables' correlations with two axes, as arrows in the unit circle. Categories have no sign, so a table with
/// any gets its squared loadings in the unit square.
/// </summary>
internal static class CirclePicture
{
    private const int MostArrows = 60;
    private const int MostPoints = 5000;
    private const int MostNamedAmongMany = 20;
    private const double Padding = 44;
    private const double MostSideRoom = 170;
    private const double HeadLength = 8;
    private const double HeadAngle = 0.4;
    private const double DotRadius = 2.6;

    public static string Draw(ClusterMap view, Work work)
    {
        FactorMap map = view.Map;
        if (map.Method != MapMethod.Principal)
            throw PlotErrors.Unfit(PlotKind.Circle);

        bool isSigned = !map.Has(CoordinateKind.Category);
        MapPoint[] variables = map.Points(isSigned ? CoordinateKind.Correlation : CoordinateKind.Variable, work);
        (int X, int Y) axes = view.ChooseAxes(work);
        var key = new ClusterKey(view.Partition?.Kind == ClusterKind.Variable ? view.Partition : null);

        string start = SharedStart.Of(Array.ConvertAll(variables, variable => variable.Name));
        double widestName = variables.Max(variable => TextSize.LabelWidth(variable.Name[start.Length..]));
        double sideRoom = Math.Clamp(widestName - (2 * Padding), 0, MostSideRoom);
        var plane = new Plane([isSigned ? (-1, -1) : (0, 0), (1, 1)], Padding, sideRoom);
        (double X, double Y) origin = plane.Place((0, 0));
        (double X, double Y)[] tips = Array.ConvertAll(variables, variable =>
            plane.Place(MapPicture.On(variable, axes))
        );
        double Length(int variable) => double.Hypot(tips[variable].X - origin.X, tips[variable].Y - origin.Y);
        int[] shown = Rows.Thin(Vectors.Sequence(variables.Length), MostPoints);

        Svg svg = Start(isSigned, variables.Length);
        plane.DrawAxes(svg, view.AxisTitle(axes.X), view.AxisTitle(axes.Y));
        if (isSigned)
        {
            double radius = plane.Place((1, 0)).X - origin.X;
            FormattableString centre = $"cx=\"{origin.X:0.#}\" cy=\"{origin.Y:0.#}\"";
            svg.Add($"""<circle {centre} r="{radius:0.#}" fill="none" stroke="{Svg.Grey}"/>""");
        }

        // Grey ones first, so that they hide no cluster.
        bool areFew = variables.Length <= MostArrows;
        var labels = new PointLabels(svg, plane.Frame);
        foreach (int variable in shown.OrderBy(variable => key.ClusterOf(variable) is not null))
        {
            if (areFew)
            {
                Arrow(svg, origin, tips[variable], Svg.ColourOf(key.ClusterOf(variable)));
                labels.KeepClear(tips[variable]);
                labels.Avoid(origin, tips[variable]);
            }
            else
                ClusterKey.Mark(svg, tips[variable], key.ClusterOf(variable), DotRadius);
        }

        int[] longestFirst = [.. shown.OrderByDescending(Length)];
        foreach (int variable in areFew ? longestFirst : FewOfEach(longestFirst, key))
        {
            double outward = Math.Atan2(tips[variable].Y - origin.Y, tips[variable].X - origin.X);
            labels.Add(tips[variable], variables[variable].Name[start.Length..], outward);
        }

        string?[] notes =
        [
            shown.Length < variables.Length ? $"Thinned to {Wording.Count(shown.Length, "variable")}." : null,
            start.Length > 0 ? $"Every name starts with {TextSize.Shortened(start)}" : null,
            areFew ? labels.Note : "Only the variables that the plane shows best are named.",
        ];
        return plane.Finish(svg, key.DrawLegend(svg, plane.Frame), notes);
    }

    private static Svg Start(bool isSigned, int variableCount)
    {
        string variables = Wording.Count(variableCount, "variable");
        return isSigned
            ? new(
                $"Correlation circle of {variables}",
                "Near the circle, variables that point the same way rise together."
            )
            : new(
                $"Squared loadings of {variables}",
                "The share of each that an axis explains: r² of a number, η² of categories."
            );
    }

    private static IEnumerable<int> FewOfEach(int[] longestFirst, ClusterKey key)
    {
        const int MostOfACluster = 2;
        return key.Listed.Length == 0
            ? longestFirst.Take(MostNamedAmongMany)
            : longestFirst
                .Where(variable => key.ClusterOf(variable) is not null)
                .GroupBy(key.ClusterOf)
                .SelectMany(members => members.Take(MostOfACluster));
    }

    private static void Arrow(Svg svg, (double X, double Y) from, (double X, double Y) tip, string colour)
    {
        double back = Math.Atan2(from.Y - tip.Y, from.X - tip.X);
        FormattableString Barb(double turn) =>
            $"{tip.X + (HeadLength * Math.Cos(back + turn)):0.#} {tip.Y + (HeadLength * Math.Sin(back + turn)):0.#}";
        FormattableString end = $"{tip.X:0.#} {tip.Y:0.#}";
        svg.Line(
            $"M{from.X:0.#} {from.Y:0.#}L{end}M{Barb(HeadAngle)}L{end}L{Barb(-HeadAngle)}",
            colour,
            Svg.BranchWidth
        );
    }
}
