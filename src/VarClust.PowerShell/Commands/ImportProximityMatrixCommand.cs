using VarClust.Commands.Parameters;
using VarClust.IO.Reading.Matrices;
using VarClust.Reading.Cells;

namespace VarClust.Commands;

[Cmdlet(VerbsData.Import, "ProximityMatrix", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(ProximityMatrix))]
public sealed class ImportProximityMatrixCommand : FileCommand
{
    [Parameter, OneChoice]
    public ProximityKind Kind { get; set; }

    [Parameter, ValidateRange(2, int.MaxValue)]
    public int SampleSize { get; set; }

    [Parameter]
    public string? Delimiter { get; set; }

    [Parameter]
    public object? Encoding { get; set; }

    [Parameter]
    public CultureInfo? Culture { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public string? Worksheet { get; set; }

    [Parameter, ValidateRange(0, int.MaxValue)]
    public int SkipRow { get; set; }

    private protected override void Begin()
    {
        if (Kind is ProximityKind.Similarity or ProximityKind.Dissimilarity)
            Refuse($"a {Kind} matrix", nameof(SampleSize));
    }

    private protected override void Read(string file)
    {
        ReadOptions options = FileParameters.Read(Delimiter, Encoding, Culture, Worksheet, SkipRow);
        int? sampleSize = Given(SampleSize);
        ProximityKind? kind = Given(Kind);
        WriteObject(Compute(work => MatrixFile.Read(file, kind, sampleSize, options, work)));
    }
}
