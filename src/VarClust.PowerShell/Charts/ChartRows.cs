using VarClust.Commands.Conversion;
using VarClust.IO.Pictures;

namespace VarClust.Commands.Charts;

/// <summary>Reads index and stability rows by their properties, so that serialized and selected rows can be drawn too.</summary>
internal static class ChartRows
{
    private const string Count = "ClusterCount";

    public static PlotKind? KindOf(PSObject row) =>
        Inputs.Unwrap(row) is ClusterResult or ProximityMatrix || row.Properties[Count] is null ? null
        : row.Properties[nameof(PartitionStability.Median)] is not null || row.BaseObject is ClusterStability
            ? PlotKind.Stability
        : PlotKind.Indices;

    public static IndexSeries[] Indices(PSObject[] rows)
    {
        // Whole rows show what their view shows; rows that went through Select-Object show what was selected.
        bool isWhole =
            rows[0].Properties[nameof(VariableIndex.MinimumDiameter)] is not null
            && rows[0].Properties[nameof(VariableIndex.LogBayesFactor)] is not null;
        IEnumerable<string> names =
            rows[0].BaseObject is ObservationIndex ? IndexChoice.All[0].Names
            : isWhole
                ? (
                    Array.Find(IndexChoice.All, choice =>
                        rows[0].TypeNames.Any(name => name.EndsWith($"#{choice.View}", StringComparison.Ordinal))
                    ) ?? IndexChoice.All[1]
                ).Names
            : rows[0]
                .Properties.Select(property => property.Name)
                .Where(name =>
                    name != Count
                    && (typeof(VariableIndex).GetProperty(name) ?? typeof(ObservationIndex).GetProperty(name))
                        is not null
                );
        PSObject[] ordered = InOrder(rows, Count);
        return
        [
            .. names.Select(name => new IndexSeries(
                name,
                Array.ConvertAll(ordered, row => ((int)Required(row, Count), Number(row, name)))
            )),
        ];
    }

    public static (StabilityBox[] Boxes, bool PerCluster) Stability(PSObject[] rows)
    {
        bool perCluster = rows[0].BaseObject is ClusterStability;
        StabilityBox[] boxes =
        [
            .. InOrder(rows, perCluster ? nameof(ClusterStability.Cluster) : Count)
                .Select(row =>
                    row.BaseObject switch
                    {
                        PartitionStability whole => StabilityBox.Of(whole.ClusterCount, whole),
                        ClusterStability one => one.MeanJaccard is null
                            ? null
                            : StabilityBox.Of(
                                one.Cluster,
                                new PartitionStability(one.ClusterCount, one.GetReplicates(), one.Seed)
                            ),
                        _ => new StabilityBox(
                            (int)Required(row, Count),
                            Required(row, "MeanAdjustedRand"),
                            Required(row, "LowerQuartile"),
                            Required(row, "Median"),
                            Required(row, "UpperQuartile"),
                            []
                        ),
                    }
                )
                .OfType<StabilityBox>(),
        ];
        return boxes.Length > 0 ? (boxes, perCluster) : throw ClusterException.WrongInput(null, "rows with values");
    }

    private static PSObject[] InOrder(PSObject[] rows, string key) =>
        rows.DistinctBy(row => Required(row, key)).Count() == rows.Length
            ? [.. rows.OrderBy(row => Required(row, key))]
            : throw ClusterException.BadArgument(
                "SeveralResults",
                $"A picture shows one result, but these rows repeat a {key}. Pipe in those of one tree, or with -PerCluster of one count."
            );

    private static double Required(PSObject row, string name) =>
        Number(row, name)
        ?? throw ClusterException.BadArgument(
            "WrongInput",
            $"A row has no number in {name}. Pipe in the rows of Get-PartitionIndex or Invoke-ClusterStability.",
            row
        );

    private static double? Number(PSObject row, string name) =>
        double.TryParse(
            Inputs.Text(row.Properties[name]?.Value),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double value
        ) && double.IsFinite(value)
            ? value
            : null;
}
