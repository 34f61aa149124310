using VarClust.Centroids;
using VarClust.Observations.Agglomerative;
using VarClust.Observations.Distances;
using VarClust.Observations.Subclusters;
using VarClust.Results;

namespace VarClust.Observations.Assignment;

/// <summary>
/// Puts new rows into a partition's clusters: by its tree's rules or metric, by its regions, or else by the nearest
/// centre.
/// </summary>
internal static class Assigner
{
    private const double Rounding = 1e-12;

    public static Func<int, bool> NeededVariables(Partition partition) =>
        partition switch
        {
            { Tree.Rules: { } rules } => rules.VariablesAsked(partition.ClusterCount).Contains,
            { Regions: { } regions, Recipe.Projection: null } => regions.Uses,
            _ => _ => true,
        };

    public static bool UsesNearestRow(ClusterResult result) =>
        result.Recipe is SubclusterTreeRecipe { AssignsByNeighbours: true }
        || (
            result.Recipe is AgglomerativeRecipe { Distance: { IsFirstEdition: false } distance } recipe
            && (!distance.IsCodedEuclidean || recipe.Linkage == Linkage.Single)
        );

    public static int[] Assign(Partition partition, Dataset rows, Work work) =>
        Assign(partition, rows, RowsOf(partition).Placed, work);

    /// <summary>The same with or without the training rows, and with no word about that.</summary>
    public static int[] AsIfSaved(Partition partition, Dataset rows, Work work) =>
        Assign(partition, rows, null, work.Nested(work.Threads));

    private static int[] Assign(Partition partition, Dataset rows, Dataset? training, Work work)
    {
        if (partition.Tree?.Rules is { } rules)
            return rules.Route(rows, partition.ClusterCount, work);

        rows = partition.Recipe.Projection?.Apply(rows, work) ?? rows;

        if (partition.Regions is { } regions)
            return regions.Assign(rows, work);

        // Centres are saved with a tree, so here a loaded one assigns alike with or without its rows.
        if (!UsesNearestRow(partition))
            return ToNearestCentre(partition, rows, work);

        DistanceOptions distance = (partition.Recipe as AgglomerativeRecipe)?.Distance ?? new();
        if (training is null)
            return WithoutRows(partition, distance, rows, work);

        Coding coding = RowsOf(partition).Space;
        PointDistances known = distance.Place(training, training, coding, work);
        Matrix<double> points = distance.Place(rows, training, coding, work).Points;
        int[] nearest = NearestRows.Find(known, points, work);

        // Where gaps are skipped, a row may be 0 from rows of several clusters, and its own copy decides.
        int[] twins = NearestRows.Twins(known.Points, points, work);
        for (int row = 0; row < nearest.Length; row++)
        {
            if (twins[row] != NearestRows.None)
                nearest[row] = twins[row];
        }

        return Rows.Take(partition.Grouping.ClusterOf, nearest);
    }

    /// <summary>
    /// The centres stand in for the rows, in the tree's metric where that needs no more than they tell.
    /// </summary>
    private static int[] WithoutRows(Partition partition, DistanceOptions distance, Dataset rows, Work work)
    {
        double[][] centres = CentresOf(partition);
        bool needsRows =
            distance.Metric is DistanceMetric.Gower or DistanceMetric.Jaccard or DistanceMetric.Mahalanobis;
        work.Warn(
            "This result was saved without its rows, so new rows go to the nearest centre by "
                + $"{(needsRows ? DistanceMetric.Euclidean : distance.Metric)} distance, which may not be where the "
                + "tree "
                + "would put them. Save it with Export-ClusterResult -IncludeData to use the nearest training row."
        );
        if (needsRows)
            return ToNearestCentre(partition, rows, work);

        Coding coding = RowsOf(partition).Space;
        PointDistances known = PlaceCentres(centres, distance, RowsOf(partition), work);
        return NearestRows.Find(known, distance.Place(rows, rows, coding, work).Points, work);
    }

    private static PointDistances PlaceCentres(
        double[][] centres,
        DistanceOptions distance,
        ObservationSubject subject,
        Work work
    )
    {
        Coding coding = subject.Space;
        if (distance.UsesCodedTable)
        {
            var points = new Matrix<double>(coding.Width, centres.Length);
            for (int column = 0; column < coding.Width; column++)
                Array.ConvertAll(centres, centre => centre[column]).CopyTo(points[column]);
            return distance.Between(points);
        }

        Column InOwnUnits(VariableCode code, int column)
        {
            // A mean of zeros must come back as 0, not as a rounding error of either sign.
            double[] means = Array.ConvertAll(centres, centre => code.Mean + (code.Deviation * centre[column]));
            double noise = Rounding * (Math.Abs(code.Mean) + code.Deviation);
            return new(code.Name, Array.ConvertAll(means, mean => Math.Abs(mean) < noise ? 0 : mean), means.Length);
        }

        var table = new Dataset(
            coding.Variables.Select(InOwnUnits),
            LabelList.Numbered(centres.Length),
            subject.Origin
        );
        return distance.Place(table, table, coding, work);
    }

    public static double[][] CentresOf(Partition partition) =>
        partition.Summary.CentrePoints
        ?? throw partition.Subject.NoRows($"Assigning to {partition.ClusterCount:N0} clusters");

    private static int[] ToNearestCentre(Partition partition, Dataset rows, Work work)
    {
        double[][] centres = CentresOf(partition);
        Matrix<double> points = RowsOf(partition).Space.ReadAll(rows, work);
        var nearest = new NearestCentres(points);
        nearest.Find(centres, work);
        for (int row = 0; row < rows.RowCount; row++)
        {
            double limit = nearest.ToFirst[row] * Regions.TiedRatio;
            if (nearest.ToSecond[row] > limit)
                continue;

            work.Check();
            nearest.First[row] = FirstWithin(limit, centres[..nearest.First[row]], points, row);
        }

        return nearest.First;
    }

    /// <summary>The first centre within this squared distance of the row, or else the number of centres.</summary>
    private static int FirstWithin(double limit, double[][] centres, Matrix<double> points, int row)
    {
        Span<double> square = stackalloc double[1];
        for (int centre = 0; centre < centres.Length; centre++)
        {
            SquaredDistances.From(centres[centre], points, row, square);
            if (square[0] <= limit)
                return centre;
        }

        return centres.Length;
    }

    private static ObservationSubject RowsOf(Partition partition) => (ObservationSubject)partition.Subject;
}
