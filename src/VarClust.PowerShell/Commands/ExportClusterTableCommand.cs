using System.Collections;
using VarClust.Commands.Conversion;
using VarClust.Commands.Parameters;
using VarClust.IO.Tables;
using VarClust.Reading.Shaping.Sources;

namespace VarClust.Commands;

[Cmdlet(VerbsData.Export, "ClusterTable", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(FileInfo))]
public sealed class ExportClusterTableCommand : ExportCommand, ITableParameters
{
    private NewRowsInput _input = null!;
    private int _pipedTables;

    [Parameter(ValueFromPipeline = true), ValidateNotNull]
    public PSObject? Data { get; set; }

    [Parameter]
    public CultureInfo? Culture { get; set; }

    [Parameter]
    public SwitchParameter Scores { get; set; }

    [Parameter, Fraction]
    public double MinimumRSquared { get; set; } = TableRequest.DefaultMinimumRSquared;

    [Parameter, ValidateRange(1, int.MaxValue)]
    public int First { get; set; } = 1;

    [Parameter, SupportsWildcards, ArgumentCompleter(typeof(ColumnNameCompleter))]
    public string[]? Keep { get; set; }

    [Parameter, ValidateNotNull]
    public IDictionary? Rank { get; set; }

    private protected override string[] Extensions => [".csv", ".tsv"];

    private protected override void Begin()
    {
        base.Begin();
        _input = new(this, InputObject, Data, Culture);
        if (_input.IsPiped)
            base.Process();
    }

    private protected override void Process()
    {
        if (!_input.IsPiped)
            base.Process();
        else if (_input.Take(Data))
            _pipedTables++;
    }

    private protected override Action<Stream, Work> Prepare()
    {
        ClusterResult result = Inputs.Result<ClusterResult>(
            OnlyResult("a tree or a partition"),
            "a tree or a partition"
        );
        if (_input.IsPiped)
            RequireOnePipedTable();

        var request = new TableRequest(this, this, _input);
        UserTable table = Compute(request.Plan(Compute(result.AsPartition)));
        RefuseToReplace(table.SourcePath);
        RefuseToReplace((result.Subject.Data?.Source as DatasetSource)?.Cells?.SourcePath);
        request.Report();
        return (stream, work) => TableCsv.Write(stream, table, usesTabs: Extension == ".tsv", work);
    }

    private void RequireOnePipedTable()
    {
        int count = _pipedTables + (_input.Finish() ? 1 : 0);
        if (count == 0)
            throw ClusterException.BadData("NoRows", "The input has no rows, so there is no table to write.");
        if (count > 1)
            throw ClusterException.BadArgument(
                "SeveralFiles",
                $"A file holds one table, and {count} were piped in. Export each to its own file with ForEach-Object.",
                TargetPath
            );
    }

    private void RefuseToReplace(string? path)
    {
        if (path is not null && Paths.AreSame(path, TargetPath))
            throw ClusterException.BadArgument(
                "TargetIsSource",
                $"{TargetPath} is the table that was read, and writing would replace it. Give another path.",
                TargetPath
            );
    }
}
