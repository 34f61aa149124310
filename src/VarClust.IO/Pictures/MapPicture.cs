using VarClust.Maps;

namespace VarClust.IO.Pictures;

/// <summary>The rows on two axes of a factor map, coloured by cluster.</summary>
internal static class MapPicture
{
    private const int MostLabelled = 60;
    private const int MostPoints = 3000;
    private const int MostLargePoints = 400;
    private const int MostNamedOnAxis = 3;
    private const double LargeRadius = 4;
    private const double SmallRadius = 2.6;
    private const double Padding = 20;
    private const double PaddingForLabels = 50;
    private const int ColumnColour = 5;

    /// <summary>Without labels, no row's name is anywhere in the picture.</summary>
    public static string Draw(Partition partition, Work work, bool labelRows = true) =>
        Draw(ClusterMap.Of(partition, PlotKind.Map, work), work, labelRows);

    public static string Draw(ClusterMap view, Work work, bool labelRows = true)
    {
        FactorMap map = view.Map;
        (int X, int Y) axes = view.ChooseAxes(work);
        double[][] coordinates = map.RowCoordinates(work);
        double[] xs = coordinates[axes.X];
        double[] ys = axes.Y < coordinates.Length ? coordinates[axes.Y] : new double[xs.Length];
        int[] rows = RowsToShow(view, xs, ys);
        int rowCount = view.Partition?.Subject.Items.Count ?? xs.Length;
        bool isLabelled = labelRows && rowCount <= MostLabelled;

        // Correspondence analysis places the columns among the rows.
        MapPoint[] columns = map.Method == MapMethod.Correspondence ? map.Points(CoordinateKind.Variable, work) : [];
        columns = Rows.Take(columns, Rows.Thin(Vectors.Sequence(columns.Length), MostPoints));
        bool namesColumns = columns.Length is > 0 and <= MostLabelled;

        (double X, double Y)[] points =
        [
            .. rows.Select(row => (xs[row], ys[row])),
            .. columns.Select(column => On(column, axes)),
        ];
        var plane = new Plane(points, isLabelled || namesColumns ? PaddingForLabels : Padding);
        (double X, double Y)[] places = Array.ConvertAll(points, plane.Place);

        var svg = new Svg(Title(view), Subtitle(view, axes, rows.Length, rowCount));
        plane.DrawAxes(svg, view.AxisTitle(axes.X), view.AxisTitle(axes.Y));
        var key = new ClusterKey(view.Partition);
        double radius = places.Length <= MostLargePoints ? LargeRadius : SmallRadius;
        svg.Add($"""<g fill-opacity="{(isLabelled ? 1 : 0.7)}">""");
        foreach ((int position, int row) in rows.Index())
            ClusterKey.Mark(svg, places[position], key.ClusterOf(view.ItemOf(row)), radius);
        foreach ((double X, double Y) place in places[rows.Length..])
            svg.Box(place.X - radius, place.Y - radius, 2 * radius, 2 * radius, Svg.ColourOf(ColumnColour));
        svg.Add($"</g>");

        var labels = new PointLabels(svg, plane.Frame);
        if (isLabelled)
            Array.ForEach(places, labels.KeepClear);
        else if (view.Partition is not null && rowCount > MostLabelled)
            NumberClusters(view, key, (xs, ys), plane, labels);
        for (int column = 0; namesColumns && column < columns.Length; column++)
            labels.Add(places[rows.Length + column], columns[column].Name, colour: Svg.ColourOf(ColumnColour));
        for (int position = 0; isLabelled && position < rows.Length; position++)
            labels.Add(places[position], map.RowLabels[rows[position]]);

        string?[] notes = [Meaning(map, axes.X, work), Meaning(map, axes.Y, work), labels.Note];
        return plane.Finish(svg, key.DrawLegend(svg, plane.Frame), notes);
    }

    public static (double X, double Y) On(MapPoint point, (int X, int Y) axes) =>
        (point.Coordinates[axes.X], point.Coordinates.ElementAtOrDefault(axes.Y));

    // The outermost rows are always kept, since they are the ones that a reader looks for.
    private static int[] RowsToShow(ClusterMap view, double[] xs, double[] ys)
    {
        int[] all = Vectors.Sequence(xs.Length);
        if (all.Length <= MostPoints)
            return all;

        int[] sample = view.Partition is null
            ? Rows.Thin(all, MostPoints)
            : ClusterMap.Sample(view.Partition, MostPoints);
        int[] outermost = [xs.IndexOf(xs.Min()), xs.IndexOf(xs.Max()), ys.IndexOf(ys.Min()), ys.IndexOf(ys.Max())];
        return [.. sample.Union(outermost)];
    }

    private static void NumberClusters(
        ClusterMap view,
        ClusterKey key,
        (double[] X, double[] Y) axes,
        Plane plane,
        PointLabels labels
    )
    {
        (double Mean, double Weight)[] across = view.CentresOn(axes.X);
        (double Mean, double Weight)[] up = view.CentresOn(axes.Y);
        foreach (
            int cluster in key.Listed.Select(cluster => cluster.Index).Where(cluster => across[cluster].Weight > 0)
        )
            labels.Badge(plane.Place((across[cluster].Mean, up[cluster].Mean)), cluster);
    }

    private static string Title(ClusterMap view) =>
        view.Partition is { } partition
            ? $"Map of {partition.ItemCountText} in {Wording.Count(partition.ClusterCount, "cluster")}"
            : view.Map.ToString();

    private static string Subtitle(ClusterMap view, (int X, int Y) axes, int shown, int rowCount)
    {
        IReadOnlyList<MapAxis> all = view.Map.Axes;
        double share = all[axes.X].Share + (all.ElementAtOrDefault(axes.Y)?.Share ?? 0);
        return (view.Partition is null ? "" : $"{view.Map.Title}. ")
            + $"The plane shows {Wording.Percent(share)} of the inertia"
            + (axes == (0, 1) ? "." : ", and parts the clusters better than the first.")
            + (view.Map.Method == MapMethod.Correspondence ? " Dots are rows, and squares columns." : "")
            + (shown < rowCount ? $" Thinned to {Wording.Count(shown, "row")}." : "");
    }

    /// <summary>The variables that an axis follows most closely.</summary>
    public static string? Meaning(FactorMap map, int axis, Work work)
    {
        const int LongestName = 40;
        const int LongestMeaning = 105;
        if (map.Method != MapMethod.Principal || axis >= map.Axes.Count)
            return null;

        Dictionary<string, double> correlations = map.Has(CoordinateKind.Correlation)
            ? map.Points(CoordinateKind.Correlation, work)
                .ToDictionary(point => point.Name, point => point.Coordinates[axis])
            : [];
        string Describe(MapPoint variable) =>
            Wording.Abridge(variable.Name, LongestName, "…")
            + (
                correlations.TryGetValue(variable.Name, out double r)
                    ? FormattableString.Invariant($" (r = {r:0.00;−0.00})")
                    : FormattableString.Invariant($" (η² = {variable.Coordinates[axis]:0.00})")
            );

        IEnumerable<MapPoint> closest = map.Points(CoordinateKind.Variable, work)
            .OrderByDescending(variable => variable.Coordinates[axis])
            .Take(MostNamedOnAxis);
        // Long names leave room for fewer.
        string[] named = [.. closest.Select(Describe)];
        int count = named.Sum(text => text.Length) > LongestMeaning ? MostNamedOnAxis - 1 : MostNamedOnAxis;
        return $"Axis {axis + 1} follows {string.Join(", ", named.Take(count))}.";
    }
}
