using VarClust.Commands.Conversion;
using VarClust.Commands.Parameters;
using VarClust.IO.Reading;
using VarClust.Reading.Cells;
using VarClust.Reading.Shaping;
using VarClust.Reading.Shaping.Sources;

namespace VarClust.Commands;

/// <summary>
/// A cmdlet that takes a table from a path or the pipeline. Each file or Dataset gives its own result.
/// </summary>
public abstract class TableCommand : DataCommand
{
    private static readonly string[] TableExtensions = [".csv", ".tsv", ".xlsx", ".arff", ".parquet"];

    private RowCollector? _rows;
    private bool _hadInput;

    private protected TableCommand() { }

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path)), SupportsWildcards]
    public string? Path { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath)), Alias("PSPath", "LP")]
    public string? LiteralPath { get; set; }

    [
        Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(InputObject)),
        AllowNull
    ]
    public PSObject? InputObject { get; set; }

    private protected virtual ReadOptions ReadOptions => new();

    /// <summary>
    /// Computes and writes the result for one table. <paramref name="read"/> must be called inside
    /// <see cref="ClusterCommand.Compute"/>.
    /// </summary>
    private protected abstract void Analyze(Func<Work, Dataset> read);

    /// <summary>Lets a cmdlet take another kind of input, such as a matrix.</summary>
    private protected virtual bool TakeOther(object input) => false;

    /// <summary>For a cmdlet that needs no more than a summary.</summary>
    private protected virtual void AnalyzeSummary(TableSummary summary) =>
        throw new ClusterException(
            Fault.Operation,
            "RowsNotAvailable",
            "This command needs rows, and a summary has none. Give it the table itself, or a sample of it."
        );

    private protected override void Process()
    {
        if (ParameterSetName != nameof(InputObject))
        {
            AnalyzeFiles(Path ?? LiteralPath!, expandWildcards: Path is not null);
            return;
        }

        foreach (object item in Inputs.Elements(InputObject))
            Take(item);
    }

    private protected override void End()
    {
        if (!_hadInput)
            throw ClusterException.BadData(
                "NoRows",
                "The input has no rows. Give a path, or pipe in a Dataset or objects."
            );
        if (_rows is not null)
        {
            DataOptions options = DataOptions;
            Analyze(work => DatasetBuilder.Build(_rows.Finish(work), options, work));
        }
    }

    private void Take(object item)
    {
        _hadInput = true;
        switch (Inputs.Unwrap(item))
        {
            case Dataset data:
                DataOptions options = DataOptions;
                Analyze(work => DatasetBuilder.Refine(data, options, work));
                break;
            case TableSummary summary:
                AnalyzeSummary(summary);
                break;
            case FileInfo file when _rows is null && !AsksAboutFiles(file, file.FullName):
                AnalyzePiped(file);
                break;
            case string text when IsLineOfTable(item, text):
                throw ClusterException.BadArgument(
                    "WrongInput",
                    "These are a file's lines, from Get-Content. Give the file's path instead, or pipe them "
                        + "through ConvertFrom-Csv.",
                    item
                );
            case string or PathInfo when _rows is null:
                AnalyzeFiles(item.ToString()!, expandWildcards: true);
                break;
            case { }
                when _rows is null
                    && PipedFile.PathOf(item) is string path
                    && !AsksAboutFiles(item, Paths.Literal(this, path)):
                AnalyzeFiles(path, expandWildcards: false);
                break;
            case { } other when !TakeOther(other):
                _rows ??= new RowCollector(TableOrigin.PipedName, ReadOptions.DecimalMark);
                _rows.Add(item);
                break;
        }
    }

    // As in Get-ChildItem | Get-DivisiveTree -Property Length, Extension, where the files themselves are the rows.
    private bool AsksAboutFiles(object file, string path)
    {
        if (Property?.All(name => PSObject.AsPSObject(file).Properties[name] is not null) != true)
            return false;

        try
        {
            string[] columns = TableReader.ReadNames(path, ReadOptions, new Work());
            return Property.Except(columns, StringComparer.OrdinalIgnoreCase).Any();
        }
        catch (ClusterException)
        {
            return true;
        }
    }

    // Get-Content marks its lines with a ReadCount. They may also be a list of paths.
    private bool IsLineOfTable(object item, string text) =>
        item is PSObject line
        && line.Properties["ReadCount"] is not null
        && text.AsSpan().ContainsAny(',', ';', '\t')
        && !File.Exists(Paths.Literal(this, text));

    private void AnalyzePiped(FileInfo file)
    {
        try
        {
            AnalyzeFiles(file.FullName, expandWildcards: false);
        }
        catch (ClusterException error)
            when (error.Fault == Fault.Data
                && !TableExtensions.Contains(file.Extension, StringComparer.OrdinalIgnoreCase)
            )
        {
            string advice =
                "Each piped file is read as a table. To cluster the files by their properties, name those: "
                + $"Get-ChildItem -File | Select-Object Name, Length, Extension | {MyInvocation.MyCommand.Name}.";
            throw new ClusterException(error.Fault, error.ErrorId, $"{error.Message} {advice}", error.Target);
        }
    }

    private void AnalyzeFiles(string path, bool expandWildcards)
    {
        _hadInput = true;
        ReadOptions read = ReadOptions;
        DataOptions options = DataOptions;
        ForEachFile([path], expandWildcards, file =>
            Analyze(work => DatasetBuilder.Build(TableReader.Read(file, read, work), options, work))
        );
    }
}
