using System.Text;
using VarClust.Groupings;
using VarClust.IO.Text;
using VarClust.Observations;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Distances;

namespace VarClust.IO.Pictures;

/// <summary>How alike every two items are, in leaf order. Darker is closer.</summary>
internal static class HeatMapPicture
{
    private const int Shades = 16;

    /// <summary>A row and column of the map: one item, or a collapsed cluster.</summary>
    private sealed record Band(string Label, int[] Items, int? Cluster);

    public static string Draw(Partition partition, Work work, int mostBands = DendrogramPicture.MostLeaves)
    {
        if (partition.GetDissimilarities(work) is not { } dissimilarities)
            return DrawCentres(partition, mostBands, work);
        bool ofVariables = partition.Kind == ClusterKind.Variable;
        return Draw(
            Bands(partition, mostBands),
            dissimilarities,
            partition.ItemCountText,
            ofVariables ? "Similarity" : "Distance",
            ofVariables ? dissimilarities.ToSimilarity : distance => distance,
            work
        );
    }

    /// <summary>In the order of its average linkage.</summary>
    public static string Draw(ProximityMatrix matrix, Work work)
    {
        StoredDissimilarities dissimilarities = matrix.ToDissimilarities(work);
        Hierarchy tree = new AgglomerativeRecipe(Linkage.Average, null).Fit(matrix, work);
        Matrix<double> values = matrix.ToCorrelations();
        double top = matrix.Kind == ProximityKind.Dissimilarity ? 0 : dissimilarities.Values[1, 0] + values[1, 0];
        return Draw(
            [.. Bands(tree.Split(1, work), DendrogramPicture.MostLeaves).Select(band => band with { Cluster = null })],
            dissimilarities,
            Wording.Count(matrix.Size, "item"),
            matrix.HoldsCorrelations ? "Correlation" : matrix.Kind.ToString(),
            distance => matrix.Kind == ProximityKind.Dissimilarity ? distance : top - distance,
            work
        );
    }

    /// <summary>Whether the rows, or at least two centres, are there to compare.</summary>
    public static bool CanDraw(Partition partition, Work work) =>
        partition.GetDissimilarities(work) is not null
        || partition.Summary is ObservationSummary { Centres.Points.Length: > 1 };

    private static string DrawCentres(Partition partition, int most, Work work)
    {
        if (partition.Summary is not ObservationSummary { Centres.Points: { Length: > 1 } centres })
            throw partition.Subject.NoRows("This heat map");

        var points = new Matrix<double>(centres[0].Length, Math.Min(most, centres.Length));
        for (int cell = 0; cell < points.Rows * points.Columns; cell++)
            points[cell / points.Columns, cell % points.Columns] = centres[cell % points.Columns][
                cell / points.Columns
            ];
        Band[] bands =
        [
            .. partition
                .Clusters.Take(most)
                .Select(cluster => new Band($"[{cluster.Size:N0}] {cluster}", [cluster.Index], cluster.Index)),
        ];
        return Draw(
            bands,
            new PointDistances(points, DistanceMetric.Euclidean),
            $"{bands.Length} cluster centres",
            "Distance",
            distance => distance,
            work
        );
    }

    private static Band[] Bands(Partition partition, int most)
    {
        (LabelList names, Grouping grouping) = (partition.Subject.Items, partition.Grouping);
        if (partition.Tree is Hierarchy { Leaves: null } tree)
        {
            var visible = new VisibleTree(
                tree,
                names.Count <= most ? most : Math.Min(most, DendrogramPicture.BranchesWhenCollapsed),
                partition.ClusterCount
            );
            return
            [
                .. visible.Tips.Select(tip => new Band(
                    visible.Label(tip, 300, "…"),
                    tree.Shape.LeavesOf(tip).ToArray(),
                    visible.ClusterOf(tip)
                )),
            ];
        }

        return names.Count <= most
            ?
            [
                .. partition.Clusters.SelectMany(cluster =>
                    grouping
                        .Members(cluster.Index)
                        .ToArray()
                        .Select(item => new Band(names[item], [item], cluster.Index))
                ),
            ]
            :
            [
                .. partition
                    .Clusters.OrderByDescending(cluster => cluster.Size)
                    .Take(most)
                    .OrderBy(cluster => cluster.Index)
                    .Select(cluster => new Band(
                        $"[{cluster.Size:N0}] {cluster}",
                        grouping.Members(cluster.Index).ToArray(),
                        cluster.Index
                    )),
            ];
    }

    // A collapsed band is measured from a few of its items to all of the other band's.
    private static double[][] Means(Band[] bands, Dissimilarities dissimilarities, Work work)
    {
        double[][] means = [.. bands.Select(_ => new double[bands.Length])];
        int samples = (int)
            Math.Clamp(2e9 / ((double)bands.Length * dissimilarities.Count * (dissimilarities.CostPerPair + 2)), 1, 20);
        work.Begin("Measuring the heat map", bands.Length);
        work.For(bands.Length, band =>
        {
            double[] row = new double[dissimilarities.Count];
            int[] items = bands[band].Items;
            for (int count = Math.Min(samples, items.Length), i = 0; i < count; i++)
            {
                dissimilarities.Row(items[(int)((i + 0.5) * items.Length / count)], row);
                for (int other = 0; other < bands.Length; other++)
                    means[band][other] +=
                        bands[other].Items.Sum(item => row[item])
                        / Math.Max(1, bands[other].Items.Length - (other == band ? 1 : 0))
                        / count;
            }

            work.Advance();
        });
        return [.. means.Select((row, a) => row.Select((mean, b) => (mean + means[b][a]) / 2).ToArray())];
    }

    private static string Draw(
        Band[] bands,
        Dissimilarities dissimilarities,
        string items,
        string measure,
        Func<double, double> shownValue,
        Work work
    )
    {
        double[][] means = Means(bands, dissimilarities, work);

        // An item's distance from itself would take up half of the scale.
        double[] others = [.. means.SelectMany((row, a) => row.Where((_, b) => a != b || bands[a].Items.Length > 1))];
        (double nearest, double furthest) = (others.Min(), others.Max());
        int ShadeOf(double mean) =>
            furthest > nearest
                ? Math.Clamp((int)(Shades * (furthest - mean) / (furthest - nearest)), 0, Shades - 1)
                : Shades - 1;
        var svg = new Svg(
            $"{measure} of {items}",
            "Darker is closer."
                + (
                    bands.Any(band => band.Items.Length > 1)
                        ? " Clusters are collapsed to their means; [n] is a size."
                        : ""
                )
        );
        double cell = Math.Clamp(420 / bands.Length, 15, 32),
            labels = bands.Max(band => Svg.WidthOf(Svg.Fit(band.Label))),
            left = Svg.Margin + labels + 16,
            top = Svg.Top + 34,
            side = cell * bands.Length;
        double legend = Svg.Margin + 70;
        string Legend(double mean) =>
            Wording.Rounded(
                Math.Abs(shownValue(mean)) < 1e-3 * Math.Abs(shownValue(nearest) - shownValue(furthest))
                    ? 0
                    : shownValue(mean)
            );
        for (int shade = 0; shade < Shades; shade++)
            svg.Box(legend + (10 * shade), Svg.Top, 10, 12, Colour(shade));
        svg.Text(legend - 6, Svg.Top + 6, Legend(furthest), "end");
        svg.Text(legend + (10 * Shades) + 6, Svg.Top + 6, Legend(nearest));

        // One path for each shade, with a stroke for each run of cells, keeps a large map small.
        StringBuilder[] paths = [.. Enumerable.Range(0, Shades).Select(_ => new StringBuilder())];
        foreach ((int row, Band band) in bands.Index())
        {
            for (int start = 0, end = 1; start < bands.Length; start = end++)
            {
                while (end < bands.Length && ShadeOf(means[row][end]) == ShadeOf(means[row][start]))
                    end++;
                paths[ShadeOf(means[row][start])].Append(CultureInfo.InvariantCulture, $"M{start} {row}h{end - start}");
            }

            double middle = cell * (row + 0.5);
            svg.Text(left - 12, top + middle, band.Label, "end");
            svg.Text(
                0,
                0,
                band.Label,
                "end",
                string.Create(
                    CultureInfo.InvariantCulture,
                    $" transform=\"translate({left + middle:0.#} {top + side + 6:0.#}) rotate(-90)\""
                )
            );
            if (band.Cluster is not null)
                svg.Box(left - 8, top + (cell * row), 5, cell, Svg.ColourOf(band.Cluster));
        }

        svg.Add(
            $"""<g transform="translate({left:0.#} {top + (cell / 2):0.#}) scale({cell})" shape-rendering="crispEdges">"""
        );
        foreach ((int shade, StringBuilder path) in paths.Index().Where(path => path.Item.Length > 0))
            svg.Line($"{path}", Colour(shade));
        svg.Add($"</g>");
        return svg.Finish(Math.Max(left + side, legend + 240) + Svg.Margin, top + side + 6 + labels + Svg.Margin);
    }

    // One hue from nearly white to dark blue, so that lightness alone carries the value.
    private static string Colour(int shade) =>
        string.Concat(
            new[] { (247, 8), (251, 48), (255, 107) }
                .Select(
                    (ends, channel) =>
                        (
                            (int)
                                double.Lerp(
                                    ends.Item1,
                                    ends.Item2,
                                    Math.Pow(shade / (Shades - 1.0), 1 + (0.3 * channel))
                                )
                        ).ToString("x2", CultureInfo.InvariantCulture)
                )
                .Prepend("#")
        );
}
