using VarClust.Commands.Charts;
using VarClust.Commands.Conversion;
using VarClust.IO.Kinds;
using VarClust.IO.Pictures;
using VarClust.Validation.Indices;

namespace VarClust.Commands;

[Cmdlet(VerbsData.Export, "ClusterPlot", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FileInfo))]
public sealed class ExportClusterPlotCommand : ExportCommand
{
    [
        Parameter,
        ValidateSet(
            "Dendrogram",
            "DivisiveTree",
            "Heights",
            "Indices",
            "Stability",
            "Loadings",
            "HeatMap",
            "Map",
            "Circle",
            "Scree",
            "Profiles",
            "Table",
            "Series"
        )
    ]
    public string? Kind { get; set; }

    [Parameter]
    public int ClusterCount { get; set; }

    [Parameter]
    public SwitchParameter AllLabels { get; set; }

    private protected override string[] Extensions => [".svg"];

    private PlotKind? Wanted => Kind is null ? null : Enum.Parse<PlotKind>(Kind, ignoreCase: true);

    private protected override Action<Stream, Work> Prepare()
    {
        if (Items is [var only] && Inputs.Unwrap(only) is ProximityMatrix matrix)
            return PrepareMatrix(matrix);

        PSObject[] rows = [.. Items.Select(PSObject.AsPSObject)];
        PlotKind? chart = rows.Length > 0 ? ChartRows.KindOf(rows[0]) : null;
        if (chart == PlotKind.Indices)
            return PrepareIndices(rows);
        if (chart == PlotKind.Stability)
            return PrepareStability(rows);

        AnalysisResult result = OnlyResult(
            "a tree, a partition, a map, a matrix, or the rows of Get-PartitionIndex or Invoke-ClusterStability"
        );
        int? count = Given(ClusterCount);
        ResultKind kind = ResultKinds.Of(result);
        kind.AllLabels = AllLabels;
        return Text(work => kind.Draw(Wanted, count, work));
    }

    private Action<Stream, Work> PrepareMatrix(ProximityMatrix matrix)
    {
        AllowOnly(PlotKind.HeatMap);
        RefuseCount(PlotKind.HeatMap);
        return Text(work => HeatMapPicture.Draw(matrix, work, Screen.LabelledCells(AllLabels, matrix.Size, work)));
    }

    private Action<Stream, Work> PrepareIndices(PSObject[] rows)
    {
        AllowOnly(PlotKind.Indices);
        IndexSeries[] indices = ChartRows.Indices(rows);
        int? marked = Given(ClusterCount);
        return Text(_ => CountCharts.Indices(indices, marked));
    }

    private Action<Stream, Work> PrepareStability(PSObject[] rows)
    {
        AllowOnly(PlotKind.Stability);
        RefuseCount(PlotKind.Stability);
        (StabilityBox[] boxes, bool perCluster) = ChartRows.Stability(rows);
        return Text(_ => CountCharts.Stability(boxes, perCluster));
    }

    private void AllowOnly(PlotKind kind)
    {
        if (Wanted is PlotKind wanted && wanted != kind)
            throw PlotErrors.Unfit(wanted);
    }

    private void RefuseCount(PlotKind kind) => Refuse($"a {kind} picture of this input", nameof(ClusterCount));
}
