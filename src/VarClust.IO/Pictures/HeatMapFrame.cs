using System.Text;

namespace VarClust.IO.Pictures;

/// <summary>
/// Lays out a heat map: trees and cluster bands above and to the left, labels below and to the right.
/// </summary>
internal sealed class HeatMapFrame
{
    private const double UsualSide = 440;
    private const double BlockedSide = 600;
    private const double LargestCell = 40;
    private const double TreeDepth = 64;
    private const double StripeWidth = 8;
    private const double StripeRoom = StripeWidth + 3;
    private const double SmallestNumberedCell = 36;
    private const double SmallestFrame = 4;
    private const int LongestColumnLabel = 26;

    private readonly HeatMapSide _rows;
    private readonly HeatMapSide _columns;
    private readonly double _cellWidth;
    private readonly double _cellHeight;
    private readonly double _left;
    private readonly double _top;

    public HeatMapFrame(HeatMapSide rows, HeatMapSide columns)
    {
        _rows = rows;
        _columns = columns;
        _cellWidth = CellOf(columns);
        _cellHeight = CellOf(rows);
        _left = Svg.Margin + RoomBefore(rows);
        _top = Svg.Top + ShadeScale.LegendHeight + (IsSquare ? StripeRoom : RoomBefore(columns));
    }

    private bool IsSquare => ReferenceEquals(_rows, _columns);

    private double Right => _left + (_cellWidth * _columns.Bands.Length);

    private double Bottom => _top + (_cellHeight * _rows.Bands.Length);

    public string Draw(Svg svg, double[][] values, ShadeScale scale)
    {
        double legendRight = scale.DrawLegend(svg);
        scale.DrawCells(svg, values, _left, _top, _cellWidth, _cellHeight);
        if (IsSquare && _cellWidth >= SmallestNumberedCell && scale.Dark == 1)
            DrawNumbers(svg, values, scale);

        DrawStripes(svg);
        DrawTree(svg, _rows, _cellHeight, isAbove: false);
        if (!IsSquare)
            DrawTree(svg, _columns, _cellWidth, isAbove: true);

        double right = Right + Svg.Gap;
        foreach ((double place, string text) in LabelsOf(_rows, _cellHeight))
        {
            svg.Text(Right + Svg.Gap, _top + place, text);
            right = Math.Max(right, Right + Svg.Gap + TextSize.LabelWidth(text));
        }

        double bottom = DrawColumnLabels(svg);
        return svg.Finish(Math.Max(right, legendRight) + Svg.Margin, bottom + Svg.Margin);
    }

    private static double CellOf(HeatMapSide side) =>
        side.Labels is null
            ? BlockedSide / side.Bands.Length
            : Math.Clamp(Math.Floor(UsualSide / side.Bands.Length), TextSize.LineHeight, LargestCell);

    private static bool HasStripes(HeatMapSide side) => side.Bands.Any(band => band.Cluster is not null);

    private static double RoomBefore(HeatMapSide side) =>
        (side.Tree is null ? 0 : TreeDepth) + (HasStripes(side) ? StripeRoom : 0);

    private static IEnumerable<(double Place, string Text)> LabelsOf(
        HeatMapSide side,
        double cell,
        bool isBrief = false
    )
    {
        if (side.Labels is { } labels)
            return labels.Select((label, band) => (cell * (band + 0.5), label));
        if (side.RestName is null)
            return [];

        (double Place, string Text) Label(HeatMapSide.Section section)
        {
            string name = section.Cluster is int cluster ? side.NameOf!(cluster) : side.RestName;
            return (
                cell * (section.Start + (section.Length / 2.0)),
                isBrief
                    ? $"{section.Cluster + 1}"
                    : string.Create(CultureInfo.InvariantCulture, $"{name} [{section.Size:N0}]")
            );
        }

        return Screen.Spaced(side.Sections().OrderByDescending(section => section.Size).Select(Label), label =>
            label.Place
        );
    }

    private double DrawColumnLabels(Svg svg)
    {
        double longest = 0;
        foreach ((double place, string text) in LabelsOf(_columns, _cellWidth, isBrief: IsSquare))
        {
            // The rows of a square map spell the same names out.
            string shown = IsSquare ? Wording.Abridge(text, LongestColumnLabel, "…") : text;
            svg.UprightText(_left + place, Bottom + Svg.Gap, shown);
            longest = Math.Max(longest, TextSize.LabelWidth(shown));
        }

        return Bottom + Svg.Gap + longest;
    }

    private void DrawNumbers(Svg svg, double[][] values, ShadeScale scale)
    {
        for (int row = 0; row < values.Length; row++)
        {
            for (int column = 0; column < row; column++)
            {
                double value = values[row][column];
                string number = (Math.Round(value, 2) + 0.0).ToString("0.00", CultureInfo.InvariantCulture);
                string style = " font-size=\"10\"" + (scale.IsDark(value) ? " fill=\"#ffffff\"" : "");
                svg.Text(
                    _left + (_cellWidth * (column + 0.5)),
                    _top + (_cellHeight * (row + 0.5)),
                    number,
                    "middle",
                    style
                );
            }
        }
    }

    private void DrawStripes(Svg svg)
    {
        const string Thin = " stroke-width=\"0.7\"";
        const string Thick = " stroke-width=\"1.5\"";
        void Frame(double start, double length, string width) =>
            svg.Line(
                $"M{_left + start:0.#} {_top + start:0.#}h{length:0.#}v{length:0.#}h{-length:0.#}z",
                Svg.Ink,
                width
            );

        foreach ((double start, double end) in IsSquare ? _rows.Parts() : [])
        {
            if (_cellHeight * (end - start) >= SmallestFrame)
                Frame(_cellHeight * start, _cellHeight * (end - start), Thin);
        }

        foreach (HeatMapSide.Section section in HasStripes(_rows) ? _rows.Sections() : [])
        {
            double start = _cellHeight * section.Start;
            double length = _cellHeight * section.Length;
            svg.Box(_left - StripeRoom, _top + start, StripeWidth, length, Svg.ColourOf(section.Cluster));
            if (IsSquare && section.Cluster is not null)
                Frame(start, length, Thick);
            else if (!IsSquare && section.Start > 0)
                svg.Line($"M{_left:0.#} {_top + start:0.#}H{Right:0.#}", Svg.Ink, Thin);
        }

        foreach (HeatMapSide.Section section in HasStripes(_columns) ? _columns.Sections() : [])
        {
            double start = _left + (_cellWidth * section.Start);
            svg.Box(start, _top - StripeRoom, _cellWidth * section.Length, StripeWidth, Svg.ColourOf(section.Cluster));
            if (!IsSquare && section.Start > 0)
                svg.Line($"M{start:0.#} {_top:0.#}V{Bottom:0.#}", Svg.Ink, Thin);
        }
    }

    private void DrawTree(Svg svg, HeatMapSide side, double cell, bool isAbove)
    {
        if (side.Tree is not { } tree)
            return;

        double[] places = new double[tree.LeafCount];
        foreach ((int index, HeatMapBand band) in side.Bands.Index())
        {
            foreach ((int rank, int item) in band.Items.Index())
                places[item] = (isAbove ? _left : _top) + (cell * (index + ((rank + 0.5) / band.Items.Length)));
        }

        double foot = (isAbove ? _top : _left) - RoomBefore(side) + TreeDepth - 2;
        string Point(double place, double height)
        {
            double depth = foot - ((TreeDepth - 2) * height);
            (double x, double y) = isAbove ? (place, depth) : (depth, place);
            return string.Create(CultureInfo.InvariantCulture, $"{x:0.#} {y:0.#}");
        }

        var path = new StringBuilder();
        foreach (TreeOutline.Branch branch in TreeOutline.Of(tree, places, new HeightScale(tree)))
        {
            path.Append('M').Append(Point(branch.ParentPlace, branch.ParentHeight));
            path.Append(' ').Append(Point(branch.Place, branch.ParentHeight));
            path.Append(' ').Append(Point(branch.Place, branch.Height));
        }

        svg.Line($"{path}", "#555555", " stroke-width=\"0.8\"");
    }
}
