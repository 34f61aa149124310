using VarClust.Commands.Parameters;
using VarClust.Reading.Cells;

namespace VarClust.Commands;

[Cmdlet(VerbsData.ConvertTo, "ClusterData", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Dataset))]
public sealed class ConvertToClusterDataCommand : TableCommand
{
    [Parameter]
    public CultureInfo? Culture { get; set; }

    private protected override ReadOptions ReadOptions => new() { DecimalMark = Cultures.DecimalMark(Culture) };

    private protected override void Analyze(Func<Work, Dataset> read) => WriteObject(Compute(read));
}
