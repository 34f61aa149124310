namespace VarClust.Commands;

/// <summary>A cmdlet that reads files that are not tables of observations.</summary>
public abstract class FileCommand : ClusterCommand
{
    private protected FileCommand() { }

    [
        Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path)),
        SupportsWildcards
    ]
    public string[]? Path { get; set; }

    [
        Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath)),
        Alias("PSPath", "LP")
    ]
    public string[]? LiteralPath { get; set; }

    private protected abstract void Read(string file);

    private protected sealed override void Process()
    {
        bool isLiteral = ParameterSetName == nameof(LiteralPath);
        ForEachFile((isLiteral ? LiteralPath : Path)!, expandWildcards: !isLiteral, Read);
    }
}
