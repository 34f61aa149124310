using System.Collections;
using VarClust.Commands.Conversion;
using VarClust.Commands.Parameters;
using VarClust.IO.Tables;
using VarClust.Reading.Cells;
using VarClust.Results;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "ClusterTable")]
[OutputType(typeof(PSObject))]
public sealed class GetClusterTableCommand : NewRowsCommand, ITableParameters
{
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

    private protected override void Process(ClusterResult result)
    {
        var request = new TableRequest(this, this, Input);
        UserTable table = Compute(request.Plan(AsPartition(result)));
        List<object?[]> rows = Compute(work =>
        {
            var read = new List<object?[]>();
            table.Read(work, cells => read.Add([.. cells]));
            return read;
        });
        request.Report();
        string[] names = PropertyNames(table.Names);
        foreach (object?[] cells in rows)
        {
            var output = new PSObject();
            for (int i = 0; i < cells.Length; i++)
                output.Properties.Add(new PSNoteProperty(names[i], cells[i]), preValidated: true);
            WriteObject(output);
        }
    }

    private string[] PropertyNames(List<string> columns)
    {
        var unique = new UniqueNames(new(columns, StringComparer.OrdinalIgnoreCase));
        string[] names = [.. columns];
        for (int i = 0; i < names.Length; i++)
        {
            if (!ClusterNames.Reserved.Contains(names[i], StringComparer.OrdinalIgnoreCase))
                continue;

            names[i] = unique.Next(names[i]);
            WriteWarning(
                $"PowerShell reserves the name {Wording.Quote(columns[i])}, so that column is "
                    + $"{Wording.Quote(names[i])}."
            );
        }

        return names;
    }
}
