using VarClust.IO.Kinds;
using VarClust.IO.Report;

namespace VarClust.Commands;

[Cmdlet(VerbsData.Export, "ClusterReport", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FileInfo))]
public sealed class ExportClusterReportCommand : ExportCommand
{
    [Parameter, ValidateNotNullOrEmpty]
    public string? Title { get; set; }

    [Parameter]
    public int ClusterCount { get; set; }

    [Parameter, Alias("IncludeStability")]
    public SwitchParameter Stability { get; set; }

    [Parameter, ValidateRange(1, 10_000_000)]
    public int Count { get; set; } = 100;

    [Parameter]
    public int Seed { get; set; }

    [Parameter]
    public SwitchParameter IncludeRowLabels { get; set; }

    private protected override string[] Extensions => [".html", ".htm"];

    private protected override Action<Stream, Work> Prepare()
    {
        if (!Stability)
            Refuse("a report without -Stability", nameof(Count), nameof(Seed));
        ResultKind result = ResultKinds.Of(OnlyResult());
        Bootstrap? bootstrap = Stability ? new(Count, Given(Seed) ?? SeededRandom.DrawSeed()) : null;
        var options = new ReportOptions(Title, Given(ClusterCount), bootstrap) { IncludeRowLabels = IncludeRowLabels };
        return Text(work => result.Report(options, work));
    }
}
