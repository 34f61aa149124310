using System.Data.Common;
using System.Management.Automation.Runspaces;
using VarClust.Commands.Conversion;
using VarClust.Commands.Parameters;
using VarClust.Commands.Remoting;
using VarClust.IO.Reading;
using VarClust.Reading.Cells;
using VarClust.Reading.Shaping.Sources;
using VarClust.Summaries;

namespace VarClust.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "ClusterData", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(TableSummary))]
public sealed class MeasureClusterDataCommand : DataCommand
{
    private readonly SummaryMerger _merger = new();

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path)), SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath)), Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    public PSObject? InputObject { get; set; }

    [Parameter]
    public string? Delimiter { get; set; }

    [Parameter]
    public object? Encoding { get; set; }

    [Parameter]
    public CultureInfo? Culture { get; set; }

    [Parameter, ValidateRange(0, int.MaxValue)]
    public int SkipRow { get; set; }

    [Parameter, ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    [Parameter, ValidateRange(2, int.MaxValue)]
    public int TimeoutSec { get; set; } = RemoteCall.DefaultTimeoutSeconds;

    private protected override void Begin()
    {
        if (Session is null)
            Refuse("a run without -Session", nameof(TimeoutSec));
        else if (Path is null && LiteralPath is null)
            Refuse("piped input, which lies on this machine", nameof(Session));
    }

    private protected override void Process()
    {
        if (Session is not null)
        {
            var shared = new SharedSummary(
                Path ?? LiteralPath!,
                isLiteral: Path is null,
                SharedSummary.OptionsOf(this),
                TimeoutSec
            );
            Add(work => shared.Run(Session, work));
        }
        else if (InputObject is null)
        {
            foreach (string path in Path ?? LiteralPath!)
                SumFiles(path, expandWildcards: Path is not null);
        }
        else if (Inputs.Unwrap(InputObject) is DbDataReader reader)
        {
            Take(reader);
        }
        else
        {
            foreach (object item in Inputs.Elements(InputObject))
                Take(item);
        }
    }

    private protected override void End()
    {
        bool isPart = SharedSummary.IsPart(this);
        WriteObject(Compute(work => isPart ? _merger.Finish() : _merger.Finish().Reported(work)));
    }

    private void Take(object item)
    {
        DataOptions options = DataOptions;
        switch (Inputs.Unwrap(item))
        {
            case DbDataReader reader:
                Refuse("a data reader", nameof(Delimiter), nameof(Encoding), nameof(Culture), nameof(SkipRow));
                Add(work => SummaryBuilder.Read(reader, options, work));
                break;
            case TableSummary summary:
                if (options.FirstGiven is string given)
                    throw ClusterException.NotApplicable(given, "a summary, whose rows are already summed");
                Add(_ => summary);
                break;
            case FileInfo file:
                SumFiles(file.FullName, expandWildcards: false);
                break;
            case string or PathInfo:
                SumFiles(item.ToString()!, expandWildcards: true);
                break;
            case { } when PipedFile.PathOf(item) is string path:
                SumFiles(path, expandWildcards: false);
                break;
            case var other:
                throw ClusterException.WrongInput(
                    other,
                    "files, summaries, or a whole data reader (put a comma in front: , $reader | Measure-ClusterData)"
                );
        }
    }

    // A bad file always ends the command, since going on would give a smaller table.
    private void SumFiles(string path, bool expandWildcards)
    {
        ReadOptions read = FileParameters.Read(Delimiter, Encoding, Culture, worksheet: null, SkipRow);
        DataOptions options = DataOptions;
        foreach (string file in Paths.Existing(this, path, expandWildcards))
            Compute(work => SumFile(file, read, options, work));
    }

    // A day without records leaves a file of names alone, which adds nothing to the others.
    private SummaryMerger SumFile(string file, ReadOptions read, DataOptions options, Work work)
    {
        try
        {
            _merger.Add(SummaryReader.Read(file, read, options, work), work);
        }
        catch (ClusterException error) when (error.ErrorId == "NoRows")
        {
            _merger.AddEmpty(error);
            work.Warn($"{System.IO.Path.GetFileName(file)} has no row to sum.");
        }

        return _merger;
    }

    private void Add(Func<Work, TableSummary> sum) =>
        Compute(work =>
        {
            _merger.Add(sum(work), work);
            return _merger;
        });
}
