using VarClust.Groupings;
using VarClust.Linkages;
using VarClust.Observations.Distances;

namespace VarClust.IO.Pictures;

/// <summary>
/// The standardised table as a heat map. One side has the result's clusters, and Ward's method orders the other.
/// </summary>
internal static class TablePicture
{
    // Ward's method takes time with the square of this.
    private const int MostOrdered = 2000;
    private const double ScaleEnd = 2.5;

    public static string Draw(Partition partition, Work work, bool allLabels = false)
    {
        Dataset data = partition.Subject.RequireData("-Kind Table");
        StandardLine[][] linesOf = Array.ConvertAll(Vectors.Sequence(data.Columns.Count), variable =>
            StandardLine.Of(data, variable)
        );
        StandardLine[] lines = [.. linesOf.SelectMany(own => own)];
        int mostRows = Screen.LabelledCells(allLabels, data.RowCount, work);
        int mostLines = Screen.LabelledCells(allLabels, data.Columns.Count, work);

        HeatMapSide rowSide;
        HeatMapSide lineSide;
        int[] rows = Vectors.Sequence(data.RowCount);
        string subtitle;
        if (partition.Kind == ClusterKind.Variable)
        {
            lineSide = ByLine(HeatMapSide.Of(partition, mostLines), lines, mostLines);
            rows = HeatMapBand.Sample(rows, MostOrdered);
            StandardLine[][] blocks = Array.ConvertAll(lineSide.Bands, band =>
                Array.ConvertAll(band.Items, line => lines[line])
            );
            Dendrogram tree = Ward(
                rows.Length,
                blocks.Length,
                (row, block) => StandardLine.Mean(blocks[block], [rows[row]], data),
                work
            );
            rowSide = HeatMapSide.Of(tree, data.RowLabels.Take(rows), mostRows);
            subtitle = rows.Length < data.RowCount ? $"{rows.Length:N0} evenly spaced rows" : "Rows";
        }
        else
        {
            rowSide = HeatMapSide.Of(partition, mostRows);
            double[] Profile(StandardLine line) =>
                Array.ConvertAll(rowSide.Bands, band => StandardLine.Mean([line], band.Items, data));
            (StandardLine Line, double[] Means)[] profiles = [.. lines.Select(line => (line, Profile(line)))];
            subtitle = "Variables";
            if (profiles.Length > MostOrdered)
            {
                profiles =
                [
                    .. profiles.OrderByDescending(profile => Contrast(rowSide, profile.Means)).Take(MostOrdered),
                ];
                subtitle = $"The {MostOrdered:N0} variables that differ most between clusters";
            }

            lines = Array.ConvertAll(profiles, profile => profile.Line);
            Dendrogram tree = Ward(
                lines.Length,
                rowSide.Bands.Length,
                (line, band) => profiles[line].Means[band],
                work
            );
            lineSide = HeatMapSide.Of(tree, new LabelList(lines.Length, line => lines[line].Name), mostLines);
        }

        double[][] means = Means(data, lineSide, lines, rowSide, rows, work);
        subtitle += " are in the order of Ward's tree.";
        if (partition.Kind == ClusterKind.Variable && lineSide.Bands.Sum(band => band.Items.Length) < lines.Length)
            subtitle += " One category stands for each variable.";
        if (rowSide.IsAveraged || lineSide.IsAveraged)
            subtitle += " Cells are means of blocks.";
        if (means.Any(line => line.Any(double.IsNaN)))
            subtitle += " Gaps are grey.";

        // Variables run down the side, where their names are level.
        var svg = new Svg(
            $"Table of {Wording.Count(data.Columns.Count, "variable")} (down) by {Wording.Count(data.RowCount, "row")} "
                + "(across)",
            subtitle
        );
        return new HeatMapFrame(lineSide, rowSide).Draw(
            svg,
            means,
            ShadeScale.Signed("Standard deviations from the variable's mean", ScaleEnd)
        );
    }

    private static double Contrast(HeatMapSide side, double[] means) =>
        side.Sections()
            .Sum(section =>
                section.Size * Math.Pow(means.Skip(section.Start).Take(section.Length).Average(ZeroIfGap), 2)
            );

    private static double ZeroIfGap(double value) => double.IsNaN(value) ? 0 : value;

    // The same side with lines for its items: a categorical variable may have several.
    private static HeatMapSide ByLine(HeatMapSide side, StandardLine[] lines, int mostLines)
    {
        ILookup<int, int> numbers = Vectors.Sequence(lines.Length).ToLookup(line => lines[line].Variable);

        // Without room for all of a variable's categories, which would cancel in a block, the first stands for it.
        HeatMapBand[] bands =
            side.Labels is not null && lines.Length <= mostLines
                ?
                [
                    .. side.Bands.SelectMany(band =>
                        numbers[band.Items[0]].Select(line => band with { Items = [line] })
                    ),
                ]
                : Array.ConvertAll(side.Bands, band =>
                    band with
                    {
                        Items = Array.ConvertAll(band.Items, variable => numbers[variable].First()),
                    }
                );
        return side with
        {
            Bands = bands,
            Labels = side.Labels is null ? null : Array.ConvertAll(bands, band => lines[band.Items[0]].Name),
            Tree = lines.Length == numbers.Count ? side.Tree : null,
        };
    }

    private static Dendrogram Ward(int items, int dimensions, Func<int, int, double> coordinate, Work work)
    {
        if (items == 1)
            return new([]);

        var points = new Matrix<double>(dimensions, items);
        work.For(dimensions, dimension =>
        {
            for (int item = 0; item < items; item++)
                points[dimension, item] = ZeroIfGap(coordinate(item, dimension));
        });
        return Agglomeration.Of(new PointDistances(points, DistanceMetric.Euclidean), Linkage.Ward, null, work);
    }

    private static double[][] Means(
        Dataset data,
        HeatMapSide lineSide,
        StandardLine[] lines,
        HeatMapSide rowSide,
        int[] rows,
        Work work
    )
    {
        int[][] blocks = Array.ConvertAll(rowSide.Bands, band => Array.ConvertAll(band.Items, item => rows[item]));
        double[][] means = new double[lineSide.Bands.Length][];
        work.For(means.Length, band =>
        {
            StandardLine[] own = Array.ConvertAll(lineSide.Bands[band].Items, line => lines[line]);
            means[band] = Array.ConvertAll(blocks, block => StandardLine.Mean(own, block, data));
        });
        return means;
    }
}
