using VarClust.Commands.Parameters;
using VarClust.Reading.Cells;

namespace VarClust.Commands;

[Cmdlet(VerbsData.Import, "ClusterData", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Dataset))]
public sealed class ImportClusterDataCommand : TableCommand
{
    [Parameter]
    public string? Delimiter { get; set; }

    [Parameter]
    public object? Encoding { get; set; }

    [Parameter]
    public CultureInfo? Culture { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string? Worksheet { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string[]? Header { get; set; }

    [Parameter]
    public SwitchParameter HasHeader { get; set; }

    [Parameter, ValidateRange(0, int.MaxValue)]
    public int SkipRow { get; set; }

    [Parameter, ValidateRange(0, int.MaxValue)]
    public int HeaderRowCount { get; set; }

    [Parameter, ValidateRange(1, int.MaxValue)]
    public int RowCount { get; set; }

    private protected override ReadOptions ReadOptions =>
        FileParameters.Read(Delimiter, Encoding, Culture, Worksheet, SkipRow) with
        {
            Header = Header,
            HeaderRowCount = IsGiven(nameof(HeaderRowCount)) ? HeaderRowCount : null,
            RowCount = IsGiven(nameof(RowCount)) ? RowCount : null,
            HasHeader = IsGiven(nameof(HasHeader)) ? HasHeader.IsPresent : null,
        };

    private protected override void Begin()
    {
        if (IsGiven(nameof(HeaderRowCount)) && (Header is not null || IsGiven(nameof(HasHeader))))
            Refuse("a file whose header is settled by -Header or -HasHeader", nameof(HeaderRowCount));
        if (Header is not null && HasHeader)
            Refuse("a file whose names come from -Header (skip its own with -SkipRow 1)", nameof(HasHeader));
    }

    private protected override bool TakeOther(object input) =>
        throw ClusterException.WrongInput(input, "files (ConvertTo-ClusterData takes objects)");

    private protected override void Analyze(Func<Work, Dataset> read) => WriteObject(Compute(read));
}
