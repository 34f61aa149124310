using System.Text;
using VarClust.Observations;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Distances;

namespace VarClust.IO.Pictures;

/// <summary>How alike every two items are, in leaf order. Darker is closer.</summary>
internal static class HeatMapPicture
{
    private const int UsualSide = 420;
    private const double LargestCell = 32;
    private const double MapTop = Svg.Top + 34;
    private const double StripeWidth = 5;
    private const double SwatchWidth = 10;
    private const double SwatchHeight = 12;

    // An end of the legend that is a smaller share of its range than this is shown as 0.
    private const double NegligibleShare = 1e-3;

    /// <summary>What the legend shows: its name, and its value at a dissimilarity.</summary>
    private sealed record Measure(string Name, Func<double, double> ValueAt)
    {
        public static readonly Measure Distance = new("Distance", distance => distance);
    }

    public static string Draw(Partition partition, Work work, int mostBands = DendrogramPicture.MostLeaves)
    {
        if (partition.GetDissimilarities(work) is not { } dissimilarities)
            return DrawCentres(partition, mostBands, work);

        Measure measure =
            partition.Kind == ClusterKind.Variable ? new("Similarity", dissimilarities.ToSimilarity) : Measure.Distance;
        return Draw(HeatMapBand.Of(partition, mostBands), dissimilarities, partition.ItemCountText, measure, work);
    }

    /// <summary>In the order of its average linkage.</summary>
    public static string Draw(ProximityMatrix matrix, Work work)
    {
        StoredDissimilarities dissimilarities = matrix.ToDissimilarities(work);
        Hierarchy tree = new AgglomerativeRecipe(Linkage.Average, null).Fit([matrix], work);
        HeatMapBand[] bands = HeatMapBand.Of(tree.Split(1, work), DendrogramPicture.MostLeaves);
        HeatMapBand[] uncoloured = Array.ConvertAll(bands, band => band with { Cluster = null });
        Measure measure = MeasureOf(matrix, dissimilarities);
        return Draw(uncoloured, dissimilarities, Wording.Count(matrix.Size, "item"), measure, work);
    }

    /// <summary>Whether the rows, or at least two centres, are there to compare.</summary>
    public static bool CanDraw(Partition partition, Work work) =>
        partition.GetDissimilarities(work) is not null
        || partition.Summary is ObservationSummary { Centres.Points.Length: > 1 };

    private static Measure MeasureOf(ProximityMatrix matrix, StoredDissimilarities dissimilarities)
    {
        string name = matrix.HoldsCorrelations ? "Correlation" : matrix.Kind.ToString();
        if (matrix.Kind == ProximityKind.Dissimilarity)
            return Measure.Distance with { Name = name };

        // Each dissimilarity is one constant less the similarity, so any pair gives that constant.
        double constant = dissimilarities.Values[1, 0] + matrix.ToCorrelations()[1, 0];
        return new(name, dissimilarity => constant - dissimilarity);
    }

    private static string DrawCentres(Partition partition, int most, Work work)
    {
        if (partition.Summary is not ObservationSummary { Centres.Points: { Length: > 1 } centres })
            throw partition.Subject.NoRows("This heat map");

        var points = new Matrix<double>(centres[0].Length, Math.Min(most, centres.Length));
        for (int coordinate = 0; coordinate < points.Rows; coordinate++)
        {
            for (int centre = 0; centre < points.Columns; centre++)
                points[coordinate, centre] = centres[centre][coordinate];
        }

        HeatMapBand[] bands =
        [
            .. partition.Clusters.Take(most).Select(cluster => HeatMapBand.Of(cluster, [cluster.Index])),
        ];
        var distances = new PointDistances(points, DistanceMetric.Euclidean);
        return Draw(bands, distances, $"{bands.Length} cluster centres", Measure.Distance, work);
    }

    private static string Draw(
        HeatMapBand[] bands,
        Dissimilarities dissimilarities,
        string items,
        Measure measure,
        Work work
    )
    {
        double[][] means = HeatMapBand.Means(bands, dissimilarities, work);

        // An item's distance from itself would take up half of the scale.
        double[] scaled = [.. means.SelectMany((row, a) => row.Where((_, b) => a != b || bands[a].IsCollapsed))];
        var scale = new ShadeScale(Nearest: scaled.Min(), Furthest: scaled.Max());

        string subtitle = "Darker is closer.";
        if (bands.Any(band => band.IsCollapsed))
            subtitle += " Clusters are collapsed to their means; [n] is a size.";
        var svg = new Svg($"{measure.Name} of {items}", subtitle);

        double cell = Math.Clamp(UsualSide / bands.Length, TextSize.LineHeight, LargestCell);
        double side = cell * bands.Length;
        double labels = bands.Max(band => TextSize.LabelWidth(band.Label));
        double left = Svg.Margin + labels + Svg.Gap + StripeWidth + Svg.Gap;
        double legendRight = DrawLegend(svg, scale, measure);
        DrawLabels(svg, bands, left, cell);
        DrawCells(svg, means, scale, left, cell);

        double right = Math.Max(left + side, legendRight);
        double bottom = MapTop + side + Svg.Gap + labels;
        return svg.Finish(right + Svg.Margin, bottom + Svg.Margin);
    }

    /// <returns>Its right edge.</returns>
    private static double DrawLegend(Svg svg, ShadeScale scale, Measure measure)
    {
        double lightValue = measure.ValueAt(scale.Furthest);
        double darkValue = measure.ValueAt(scale.Nearest);
        double negligible = NegligibleShare * Math.Abs(darkValue - lightValue);
        string Label(double value) => Wording.Rounded(Math.Abs(value) < negligible ? 0 : value);

        double left = Svg.Margin + TextSize.Width(Label(lightValue)) + Svg.Gap;
        double right = left + (SwatchWidth * ShadeScale.Count);
        double middle = Svg.Top + (SwatchHeight / 2);
        for (int shade = 0; shade < ShadeScale.Count; shade++)
            svg.Box(left + (SwatchWidth * shade), Svg.Top, SwatchWidth, SwatchHeight, ShadeScale.Colour(shade));
        svg.Text(left - Svg.Gap, middle, Label(lightValue), "end");
        svg.Text(right + Svg.Gap, middle, Label(darkValue));
        return right + Svg.Gap + TextSize.Width(Label(darkValue));
    }

    private static void DrawLabels(Svg svg, HeatMapBand[] bands, double left, double cell)
    {
        double stripeLeft = left - Svg.Gap - StripeWidth;
        double mapBottom = MapTop + (cell * bands.Length);
        foreach ((int row, HeatMapBand band) in bands.Index())
        {
            double middle = cell * (row + 0.5);
            svg.Text(stripeLeft - Svg.Gap, MapTop + middle, band.Label, "end");
            svg.UprightText(left + middle, mapBottom + Svg.Gap, band.Label);
            if (band.Cluster is not null)
                svg.Box(stripeLeft, MapTop + (cell * row), StripeWidth, cell, Svg.ColourOf(band.Cluster));
        }
    }

    // One path for each shade, with a stroke for each run of cells, keeps a large map small.
    private static void DrawCells(Svg svg, double[][] means, ShadeScale scale, double left, double cell)
    {
        StringBuilder[] paths = [.. Enumerable.Range(0, ShadeScale.Count).Select(_ => new StringBuilder())];
        for (int row = 0; row < means.Length; row++)
        {
            int[] shades = Array.ConvertAll(means[row], scale.ShadeOf);
            int start = 0;
            while (start < shades.Length)
            {
                int end = start + 1;
                while (end < shades.Length && shades[end] == shades[start])
                    end++;
                paths[shades[start]].Append(CultureInfo.InvariantCulture, $"M{start} {row}h{end - start}");
                start = end;
            }
        }

        double firstRow = MapTop + (cell / 2);
        svg.Add($"""<g transform="translate({left:0.#} {firstRow:0.#}) scale({cell})" shape-rendering="crispEdges">""");
        foreach ((int shade, StringBuilder path) in paths.Index().Where(path => path.Item.Length > 0))
            svg.Line($"{path}", ShadeScale.Colour(shade));
        svg.Add($"</g>");
    }
}
