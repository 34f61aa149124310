using VarClust.Commands.Charts;
using VarClust.Commands.Conversion;
using VarClust.Groupings;
using VarClust.IO.Pictures;
using VarClust.Variables;

namespace VarClust.Commands;

[Cmdlet(VerbsData.Export, "ClusterPlot", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FileInfo))]
public sealed class ExportClusterPlotCommand : ExportCommand
{
    [Parameter, ValidateSet("Dendrogram", "DivisiveTree", "Heights", "Indices", "Stability", "Loadings", "HeatMap")]
    public string? Kind { get; set; }

    [Parameter]
    public int ClusterCount { get; set; }

    private protected override string[] Extensions => [".svg"];

    private protected override Action<Stream, Work> Prepare()
    {
        (PlotKind? wanted, int? count) = (
            Kind is null ? null : Enum.Parse<PlotKind>(Kind, ignoreCase: true),
            Given(ClusterCount)
        );
        PSObject[] rows = [.. Items.Select(PSObject.AsPSObject)];
        ProximityMatrix? matrix = rows is [var only] ? Inputs.Unwrap(only) as ProximityMatrix : null;
        if (
            (
                matrix is not null ? PlotKind.HeatMap
                : rows.Length > 0 ? ChartRows.KindOf(rows[0])
                : null
            )
            is not PlotKind kind
        )
        {
            ClusterResult result = OnlyResult(
                "a tree, a partition, a matrix, or the rows of Get-PartitionIndex or Invoke-ClusterStability"
            );
            return Text(work => ResultPicture.Draw(result, wanted, count, work));
        }

        if ((wanted ?? kind) != kind)
            throw ResultPicture.Unfit(wanted!.Value);
        if (kind == PlotKind.Indices)
        {
            IndexSeries[] indices = ChartRows.Indices(rows);
            return Text(_ => CountCharts.Indices(indices, count));
        }

        Refuse($"a {kind} picture of this input", nameof(ClusterCount));
        if (matrix is not null)
            return Text(work => HeatMapPicture.Draw(matrix, work));
        (StabilityBox[] boxes, bool perCluster) = ChartRows.Stability(rows);
        return Text(_ => CountCharts.Stability(boxes, perCluster));
    }
}
