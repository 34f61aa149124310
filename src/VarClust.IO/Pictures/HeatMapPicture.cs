using VarClust.Groupings;
using VarClust.Linkages;
using VarClust.Observations;
using VarClust.Observations.Distances;
using VarClust.Variables;
using VarClust.Variables.Correlation;
using VarClust.Variables.Information;
using VarClust.Variables.Spaces;

namespace VarClust.IO.Pictures;

/// <summary>How alike every two items are, in cluster order, on a scale that does not depend on the pairs.</summary>
internal static class HeatMapPicture
{
    // Beyond this, Pearson's correlations are computed only for the pairs that are drawn.
    private const int LargestWholeMatrix = 2000;
    private const int ScaleSteps = 10;

    public static string Draw(Partition partition, Work work, int mostBands = Screen.Lines)
    {
        if (partition.GetDissimilarities(work) is not { } dissimilarities)
            return DrawCentres(partition, mostBands, work);

        bool isInformation = partition.Recipe is InformationRecipe && dissimilarities is StoredDissimilarities;
        if (partition.Subject is VariableSubject subject && !isInformation)
            return DrawCorrelations(partition, subject, mostBands, work);

        var side = HeatMapSide.Of(partition, mostBands);
        double[][] means = HeatMapBand.Means(side.Bands, dissimilarities, work);
        if (isInformation)
        {
            double[][] similarities = Array.ConvertAll(means, row =>
                Array.ConvertAll(row, dissimilarities.ToSimilarity)
            );
            var scale = new ShadeScale("1 − the distance by mutual information", 0, 1);
            return Draw($"Similarity of {partition.ItemCountText}", side, similarities, scale);
        }

        string distance = dissimilarities is PointDistances { IsEuclidean: true }
            ? "Euclidean distance"
            : "The distance that was clustered";
        return Draw($"Distance of {partition.ItemCountText}", side, means, DistanceScale(distance, means));
    }

    /// <summary>In the order of its average linkage.</summary>
    public static string Draw(ProximityMatrix matrix, Work work, int mostBands = Screen.Lines)
    {
        Dendrogram tree = Agglomeration.Of(matrix.ToDissimilarities(work), Linkage.Average, null, work);
        var side = HeatMapSide.Of(tree, matrix.Items, mostBands);
        Matrix<double> values = matrix.Kind == ProximityKind.Dissimilarity ? matrix.Values : matrix.ToCorrelations();
        double[][] means = HeatMapBand.Means(side.Bands, (first, second) => values[first, second], work);

        string name = matrix.HoldsCorrelations ? "Correlation" : matrix.Kind.ToString();
        double end = matrix.HoldsCorrelations ? 1 : Math.Max(1, RoundEnd(means));
        bool isSigned = matrix.HoldsCorrelations || means.Any(row => row.Min() < 0);
        ShadeScale scale =
            matrix.Kind == ProximityKind.Dissimilarity ? DistanceScale(name, means) : new(name, 0, end, isSigned);
        return Draw($"{name} of {Wording.Count(matrix.Size, "item")}", side, means, scale);
    }

    /// <summary>Whether the rows, or at least two centres, are there to compare.</summary>
    public static bool CanDraw(Partition partition, Work work) =>
        partition.GetDissimilarities(work) is not null
        || partition.Summary is ObservationSummary { Centres.Points.Length: > 1 };

    private static string DrawCorrelations(Partition partition, VariableSubject subject, int mostBands, Work work)
    {
        (string name, Func<int, int, double> measure) = CorrelationOf(partition, subject, work);
        var side = HeatMapSide.Of(partition, mostBands, measure);
        bool isSigned = subject.GetSpace(work).Layout.Variables.Any(code => code.Type != ColumnType.Categorical);

        // In a block, reversed variables would cancel the others.
        bool[] isTurned =
        [
            .. Enumerable
                .Range(0, subject.Items.Count)
                .Select(item =>
                    side.IsAveraged && partition.Summary is VariableSummary summary && summary.IsReversed(item)
                ),
        ];
        double Turned(int first, int second) =>
            isTurned[first] == isTurned[second] ? measure(first, second) : -measure(first, second);
        var scale = new ShadeScale(
            isTurned.Contains(true) ? $"{name}, with reversed variables turned" : name,
            0,
            1,
            isSigned
        );
        return Draw(
            $"Correlation of {partition.ItemCountText}",
            side,
            HeatMapBand.Means(side.Bands, Turned, work),
            scale
        );
    }

    private static (string Name, Func<int, int, double> Measure) CorrelationOf(
        Partition partition,
        VariableSubject subject,
        Work work
    )
    {
        if (
            partition.Recipe is CorrelationRecipe { Measure: var kind }
            && subject.Data is not null
            && (kind != SimilarityMeasure.Pearson || subject.Items.Count <= LargestWholeMatrix)
        )
        {
            Matrix<double> correlations = Correlations.Of(subject, kind, work);
            return ($"{kind}'s correlation", (first, second) => first == second ? 1 : correlations[first, second]);
        }

        VariableSpace space = subject.GetSpace(work);
        Coding layout = space.Layout;
        var canonical = new SquaredCanonical(space);
        bool HasSign(int variable) =>
            layout.Variables[variable].Type != ColumnType.Categorical && layout.WidthOf(variable) == 1;
        double Measure(int first, int second) =>
            HasSign(first) && HasSign(second)
                ? space.Correlation(layout.FirstColumn(first), layout.FirstColumn(second))
                : Math.Sqrt(canonical.Similarity(first, second));

        if (!Enumerable.Range(0, space.VariableCount).All(HasSign))
            return ("Correlation; canonical and unsigned with a category", Measure);
        return (subject.Coding is null ? "Correlation" : "Pearson's correlation", Measure);
    }

    private static double RoundEnd(double[][] values)
    {
        double largest = values.Max(row => row.Max(Math.Abs));
        double step = Ticks.RoundStep(largest / ScaleSteps);
        return step > 0 ? Math.Ceiling(largest / step) * step : largest;
    }

    private static ShadeScale DistanceScale(string name, double[][] distances) => new(name, RoundEnd(distances), 0);

    private static string DrawCentres(Partition partition, int most, Work work)
    {
        if (partition.Summary is not ObservationSummary { Centres.Points: { Length: > 1 } centres })
            throw partition.Subject.NoRows("This heat map");

        Cluster[] clusters = LargestClusters.Of(partition.Clusters, most);
        var side = new HeatMapSide(
            Array.ConvertAll(clusters, cluster => new HeatMapBand([cluster.Index], cluster.Index)),
            Array.ConvertAll(clusters, cluster => $"{cluster} [{cluster.Size:N0}]"),
            null
        );
        double Distance(int first, int second) =>
            centres[first].Zip(centres[second], (a, b) => a - b).Aggregate(0.0, double.Hypot);
        double[][] distances = HeatMapBand.Means(side.Bands, Distance, work);
        return Draw(
            $"Distance of {clusters.Length} cluster centres",
            side,
            distances,
            DistanceScale("Euclidean distance", distances)
        );
    }

    private static string Draw(string title, HeatMapSide side, double[][] values, ShadeScale scale)
    {
        string subtitle = scale.IsSigned
            ? "Red pairs rise together, and blue ones run against each other."
            : "Darker is closer.";
        if (side.IsAveraged)
            subtitle += " Cells are means of blocks.";
        if (side.Parts().Any())
            subtitle += " Thin frames are subgroups.";
        return new HeatMapFrame(side, side).Draw(new Svg(title, subtitle), values, scale);
    }
}
