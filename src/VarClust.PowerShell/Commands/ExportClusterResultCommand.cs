using System.Diagnostics;
using VarClust.IO.Kinds;

namespace VarClust.Commands;

[Cmdlet(VerbsData.Export, "ClusterResult", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FileInfo))]
public sealed class ExportClusterResultCommand : ExportCommand
{
    [Parameter]
    public SwitchParameter IncludeData { get; set; }

    private protected override string[] Extensions => [".json", ".csv", ".nwk", ".newick"];

    private protected override Action<Stream, Work> Prepare()
    {
        AnalysisResult result = OnlyResult();
        ResultKind kind = ResultKinds.Of(result);
        if (Extension == ".json")
        {
            if (IncludeData)
                kind.RequireDataToSave();
            return (stream, work) => ResultFile.Write(stream, result, IncludeData, work);
        }

        Refuse($"a {Extension} file, only to .json", nameof(IncludeData));
        return Extension switch
        {
            ".csv" => kind.CsvWriter(),
            ".nwk" or ".newick" => kind.NewickWriter(),
            _ => throw new UnreachableException($"{Extension} has no writer."),
        };
    }
}
