using VarClust.Commands.Errors;
using VarClust.IO.Saving;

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
        ClusterResult result = OnlyResult();
        if (Extension == ".json")
        {
            if (IncludeData && result.Subject.Coding is not null)
                result.Subject.RequireData("-IncludeData");
            return (stream, work) => ResultJson.Write(stream, result, IncludeData, work);
        }

        Refuse($"a {Extension} file, only to .json", nameof(IncludeData));
        if (Extension == ".csv")
            return (stream, work) => MemberCsv.Write(stream, result.AsPartition(work), work);
        ClusterTree tree = result as ClusterTree ?? throw ErrorRecords.WrongInput(result, "a tree for a Newick file");
        return (stream, work) => Newick.Write(stream, tree, work);
    }
}
