using VarClust.Maps;
using VarClust.Results;
using VarClust.Variables;
using VarClust.Variables.Spaces;

namespace VarClust.IO.Pictures;

/// <summary>The factor map on which a partition's clusters are drawn.</summary>
/// <param name="Map">The axes.</param>
/// <param name="Partition">Null for a map that is drawn for itself.</param>
/// <param name="Items">The item behind each of the map's rows, if they are only a sample.</param>
internal sealed record ClusterMap(FactorMap Map, Partition? Partition = null, int[]? Items = null)
{
    private const int AxesConsidered = 5;
    private const int MostItemsScaled = 600;

    // How much more of the clusters' separation a later pair of axes must show to replace the first.
    private const double WorthLaterAxes = 1.25;

    public static bool CanPlaceRows(Partition partition) =>
        partition.Kind == ClusterKind.Observation
        && (partition.Subject.Data is not null || partition.Stored is not null);

    public static ClusterMap Of(Partition partition, PlotKind kind, Work work)
    {
        int axisCount = kind == PlotKind.Scree ? ScreePicture.DefaultAxisCount : AxesConsidered;
        ClusterSubject subject = partition.Subject;
        if (subject is VariableSubject variables)
            return new(OfVariables(variables, kind, axisCount, work), partition);
        if (subject.Data is { } data)
        {
            // Rows that were clustered on a map are drawn on that map's axes.
            FactorMap? own = (partition.Recipe.Projection as AxisProjection)?.Map;
            FactorMap map =
                own?.Method == MapMethod.Correspondence
                    ? FactorMap.OfCounts(data, axisCount, work)
                    : FactorMap.Principal(data, own?.Coding ?? subject.Coding!, axisCount, work);
            return new(map, partition);
        }

        if (kind == PlotKind.Circle || partition.Kind == ClusterKind.Variable || partition.Stored is not { } distances)
            throw subject.NoRows($"-Kind {kind}");

        int[] items = Sample(partition, MostItemsScaled);
        Matrix<double> values = Square.Allocate(items.Length, "The map", "Choose another -Kind.");
        double[] row = new double[distances.Count];
        foreach ((int position, int item) in items.Index())
        {
            distances.Row(item, row);
            Rows.Take(row, items).CopyTo(values[position]);
        }

        var matrix = new ProximityMatrix(
            ProximityKind.Dissimilarity,
            subject.Items.Take(items),
            values,
            subject.Origin.Name
        );
        return new(FactorMap.OfMatrix(matrix, axisCount, work), partition, items);
    }

    /// <summary>
    /// About so many items, from each cluster by its size, but never so few that a small one is lost.
    /// </summary>
    public static int[] Sample(Partition partition, int most)
    {
        const int FewestEach = 25;
        double share = (double)most / partition.Subject.Items.Count;
        int fewest = Math.Min(FewestEach, most / partition.ClusterCount);
        var items = new List<int>();
        for (int cluster = 0; cluster < partition.ClusterCount; cluster++)
        {
            ReadOnlySpan<int> members = partition.Grouping.Members(cluster);
            items.AddRange(Rows.Thin(members, Math.Max(fewest, (int)Math.Ceiling(share * members.Length))));
        }

        items.Sort();
        return Rows.Thin([.. items], 2 * most);
    }

    public int ItemOf(int row) => Items is null ? row : Items[row];

    public string AxisTitle(int axis) =>
        axis < Map.Axes.Count ? $"Axis {axis + 1} ({Wording.Percent(Map.Axes[axis].Share)})" : "No second axis";

    /// <summary>The first two axes, unless two others tell the clusters of rows apart clearly better.</summary>
    public (int X, int Y) ChooseAxes(Work work)
    {
        if (Partition is not { Kind: ClusterKind.Observation, ClusterCount: > 1 } || Map.Axes.Count <= 2)
            return (0, 1);

        double[] between = Array.ConvertAll(Map.RowCoordinates(work), BetweenClusters);
        int[] best = [.. Vectors.Sequence(between.Length).OrderByDescending(axis => between[axis]).Take(2).Order()];
        bool isBetter = between[best[0]] + between[best[1]] > WorthLaterAxes * (between[0] + between[1]);
        return isBetter ? (best[0], best[1]) : (0, 1);
    }

    /// <summary>Each cluster's mean and weight on an axis.</summary>
    public (double Mean, double Weight)[] CentresOn(double[] axis)
    {
        var centres = new (double Mean, double Weight)[Partition!.ClusterCount];
        for (int row = 0; row < axis.Length; row++)
        {
            double weight = Map.RowWeights?[row] ?? 1;
            ref (double Mean, double Weight) centre = ref centres[Partition.Grouping.ClusterOf[ItemOf(row)]];
            centre.Weight += weight;
            centre.Mean += (axis[row] - centre.Mean) * (weight / centre.Weight);
        }

        return centres;
    }

    private static FactorMap OfVariables(VariableSubject subject, PlotKind kind, int axisCount, Work work)
    {
        if (subject.Fitted is { } fitted)
            return FactorMap.Principal(fitted, subject.Coding!, axisCount, work);

        return subject.GetSpace(work) is CorrelationSpace space
            ? FactorMap.Principal(space.Correlations.Copy(), space.Layout, subject.Origin, axisCount, work)
            : throw subject.NoRows($"-Kind {kind}");
    }

    private double BetweenClusters(double[] axis) =>
        CentresOn(axis).Sum(centre => centre.Weight * centre.Mean * centre.Mean);
}
