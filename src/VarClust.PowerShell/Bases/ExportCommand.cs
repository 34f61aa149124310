using System.Text;
using VarClust.Commands.Conversion;
using VarClust.Commands.Parameters;
using VarClust.IO.Saving;

namespace VarClust.Commands;

/// <summary>A cmdlet that writes one file from everything piped in.</summary>
public abstract class ExportCommand : ClusterCommand
{
    private string _target = "";

    private protected ExportCommand() { }

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    public string? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath)), Alias("PSPath", "LP")]
    public string? LiteralPath { get; set; }

    [Parameter(Mandatory = true, Position = 1, ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    private protected List<object> Items { get; } = [];

    private protected string TargetPath => _target;

    /// <summary>The endings that the file may have, in lower case.</summary>
    private protected abstract string[] Extensions { get; }

    private protected string Extension => System.IO.Path.GetExtension(_target).ToLowerInvariant();

    /// <summary>Checks the input, and returns what writes the content.</summary>
    private protected abstract Action<Stream, Work> Prepare();

    private protected static Action<Stream, Work> Text(Func<Work, string> content) =>
        (stream, work) => stream.Write(Encoding.UTF8.GetBytes(content(work)));

    private protected override void Begin()
    {
        _target = Paths.Literal(this, Path ?? LiteralPath!);
        if (!Extensions.Contains(Extension))
        {
            string name = Wording.Quote(System.IO.Path.GetFileName(_target));
            throw ClusterException.BadArgument(
                "UnknownFileType",
                $"The path must end in {string.Join(" or ", Extensions)}, and {name} does not.",
                _target
            );
        }

        SafeFile.CheckTarget(_target, NoClobber, Force);
    }

    private protected override void Process() => Items.AddRange(Inputs.Elements(InputObject));

    private protected sealed override void End()
    {
        Action<Stream, Work> write = Prepare();
        if (!ShouldProcess(_target, "Write"))
            return;

        FileInfo written = Compute(work =>
        {
            SafeFile.Write(_target, NoClobber, work, stream => write(stream, work));
            return new FileInfo(_target);
        });
        if (PassThru)
            WriteObject(
                InvokeProvider.Item.Get([written.FullName], force: true, literalPath: true),
                enumerateCollection: true
            );
    }

    private protected AnalysisResult OnlyResult(string expected = "a tree, a partition or a map")
    {
        AnalysisResult result = Inputs.Result<AnalysisResult>(Items.FirstOrDefault(), expected);
        if (Items.Count == 1)
            return result;

        throw ClusterException.BadArgument(
            "SeveralResults",
            $"A file holds one result, and {Items.Count} were given. Export each to its own file with ForEach-Object.",
            _target
        );
    }
}
