using System.Diagnostics;
using VarClust.Commands.Parameters;
using VarClust.IO;
using VarClust.IO.Kinds;

namespace VarClust.Commands;

[Cmdlet(VerbsData.Export, "ClusterResult", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FileInfo))]
public sealed class ExportClusterResultCommand : ExportCommand
{
    [Parameter]
    public SwitchParameter IncludeData { get; set; }

    [Parameter, OneChoice]
    public SqlDialect Dialect { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string? TableName { get; set; }

    private protected override string[] Extensions => [".json", ".csv", ".nwk", ".newick", ".sql"];

    private protected override Action<Stream, Work> Prepare()
    {
        AnalysisResult result = OnlyResult();
        ResultKind kind = ResultKinds.Of(result);
        if (Extension != ".sql")
            Refuse($"a {Extension} file, only to .sql", nameof(Dialect), nameof(TableName));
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
            ".sql" => kind.SqlWriter(Dialect, TableName),
            _ => throw new UnreachableException($"{Extension} has no writer."),
        };
    }
}
