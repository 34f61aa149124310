using System.Collections;
using System.Management.Automation.Language;
using VarClust.Commands.Conversion;
using VarClust.IO.Reading;
using VarClust.Reading.Cells;
using VarClust.Reading.Shaping.Sources;

namespace VarClust.Commands.Parameters;

/// <summary>Completes column names from the file on the command line, or at the start of its pipeline.</summary>
internal sealed class ColumnNameCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        string typed = wordToComplete.Trim('\'', '"');
        return
        [
            .. Names(commandAst, fakeBoundParameters)
                .Where(name => name.StartsWith(typed, StringComparison.OrdinalIgnoreCase))
                .Select(name => new CompletionResult(
                    Quoted(name),
                    Wording.Shorten(name, 60),
                    CompletionResultType.ParameterValue,
                    Wording.Shorten(name, 200)
                )),
        ];
    }

    private static string Quoted(string name) =>
        char.IsLetter(name[0]) && name.All(character => char.IsLetterOrDigit(character) || character is '_' or '.')
            ? name
            : $"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'";

    private static IEnumerable<string> Names(CommandAst command, IDictionary bound)
    {
        object? source = Inputs.Unwrap(bound["Path"] ?? bound["LiteralPath"] ?? bound["InputObject"])
            ?? VariableAtStartOfPipeline(command)
            ?? FirstArgumentOfPipeline(command);
        if (source is ClusterResult { Kind: ClusterKind.Variable } result)
            return result.Subject.Items.All;
        if (source is ClusterResult rows)
            return (rows.Subject.Data?.Source as DatasetSource)?.Table.ColumnNames
                ?? rows.Subject.Coding?.Variables.Select(code => code.Name)
                ?? [];
        if (source is Dataset data)
            return data.Columns.Select(column => column.Name);
        if (source is not (string or FileInfo))
            return [];

        using var shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
        string? path = shell
            .AddCommand("Convert-Path")
            .AddParameter("LiteralPath", source.ToString())
            .AddParameter("ErrorAction", "Ignore")
            .Invoke<string>()
            .FirstOrDefault();
        try
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(2));
            return File.Exists(path) ? TableReader.ReadNames(path, new ReadOptions(), new Work(1, patience.Token)) : [];
        }
        catch (Exception error) when (error is ClusterException or OperationCanceledException)
        {
            return [];
        }
    }

    private static object? VariableAtStartOfPipeline(CommandAst command)
    {
        CommandBaseAst? start = (command.Parent as PipelineAst)?.PipelineElements[0];
        if (start is not CommandExpressionAst { Expression: VariableExpressionAst variable })
            return null;

        using var shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
        PSVariable? found = shell
            .AddCommand("Get-Variable")
            .AddParameter("Name", WildcardPattern.Escape(variable.VariablePath.UserPath))
            .AddParameter("ErrorAction", "Ignore")
            .Invoke<PSVariable>()
            .FirstOrDefault();
        return Inputs.Unwrap(found?.Value);
    }

    private static string? FirstArgumentOfPipeline(CommandAst command) =>
        ((command.Parent as PipelineAst)?.PipelineElements[0] as CommandAst)
            ?.CommandElements.Skip(1)
            .OfType<StringConstantExpressionAst>()
            .FirstOrDefault()
            ?.Value;
}
