using VarClust.Commands.Conversion;
using VarClust.IO.Pictures;
using VarClust.Results;
using VarClust.Validation.Indices;

namespace VarClust.Commands.Charts;

/// <summary>
/// Reads index and stability rows by their properties, so that serialized and selected rows can be drawn.
/// </summary>
internal static class ChartRows
{
    private const string Count = "ClusterCount";

    public static PlotKind? KindOf(PSObject row)
    {
        if (Inputs.Unwrap(row) is ClusterResult or ProximityMatrix || !Has(row, Count))
            return null;

        bool isStability = Has(row, nameof(PartitionStability.Median)) || row.BaseObject is ClusterStability;
        return isStability ? PlotKind.Stability : PlotKind.Indices;
    }

    public static IndexSeries[] Indices(PSObject[] rows)
    {
        PSObject[] ordered = InOrder(rows, Count);
        IndexSeries SeriesOf(string name) =>
            new(name, Array.ConvertAll(ordered, row => ((int)Required(row, Count), Number(row, name))));
        return [.. IndexNames(rows[0]).Select(SeriesOf)];
    }

    public static (StabilityBox[] Boxes, bool PerCluster) Stability(PSObject[] rows)
    {
        bool perCluster = rows[0].BaseObject is ClusterStability;
        PSObject[] ordered = InOrder(rows, perCluster ? nameof(ClusterStability.Cluster) : Count);
        StabilityBox[] boxes = [.. ordered.Select(BoxOf).OfType<StabilityBox>()];
        return boxes.Length > 0 ? (boxes, perCluster) : throw ClusterException.WrongInput(null, "rows with values");
    }

    // Whole rows show what their view shows; rows that went through Select-Object show what was selected.
    private static IEnumerable<string> IndexNames(PSObject row)
    {
        if (row.BaseObject is ObservationIndex)
            return IndexSet.Inertia.Names;

        bool isWhole =
            Has(row, nameof(VariableIndex.MinimumDiameter)) && Has(row, nameof(VariableIndex.LogBayesFactor));
        if (!isWhole)
            return row.Properties.Select(property => property.Name).Where(IsIndex);

        bool IsShown(IndexSet set) =>
            row.TypeNames.Any(name => name.EndsWith($"#{set.View}", StringComparison.Ordinal));
        return (Array.Find(IndexSet.WithOwnView, IsShown) ?? IndexSet.Homogeneity).Names;
    }

    private static bool IsIndex(string name) =>
        name != Count
        && (typeof(VariableIndex).GetProperty(name) ?? typeof(ObservationIndex).GetProperty(name)) is not null;

    private static StabilityBox? BoxOf(PSObject row) =>
        row.BaseObject switch
        {
            PartitionStability whole => StabilityBox.Of(whole.ClusterCount, whole),
            ClusterStability { MeanJaccard: null } => null,
            ClusterStability one => StabilityBox.Of(
                one.Cluster,
                new PartitionStability(one.ClusterCount, one.GetReplicates(), one.Seed)
            ),
            _ => new StabilityBox(
                (int)Required(row, Count),
                Required(row, nameof(PartitionStability.MeanAdjustedRand)),
                Required(row, nameof(PartitionStability.LowerQuartile)),
                Required(row, nameof(PartitionStability.Median)),
                Required(row, nameof(PartitionStability.UpperQuartile)),
                Replicates: []
            ),
        };

    private static bool Has(PSObject row, string property) => row.Properties[property] is not null;

    private static PSObject[] InOrder(PSObject[] rows, string key)
    {
        if (rows.DistinctBy(row => Required(row, key)).Count() < rows.Length)
            throw ClusterException.BadArgument(
                "SeveralResults",
                $"A picture shows one result, but these rows repeat a {key}. "
                    + "Pipe in those of one tree, or with -PerCluster of one count."
            );
        return [.. rows.OrderBy(row => Required(row, key))];
    }

    private static double Required(PSObject row, string name) =>
        Number(row, name)
        ?? throw ClusterException.BadArgument(
            "WrongInput",
            $"A row has no number in {name}. Pipe in the rows of Get-PartitionIndex or Invoke-ClusterStability.",
            row
        );

    private static double? Number(PSObject row, string name)
    {
        string text = Inputs.Text(row.Properties[name]?.Value);
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : null;
    }
}
