using System.Management.Automation.Host;
using System.Management.Automation.Language;
using System.Management.Automation.Runspaces;

namespace VarClust.Commands.Views;

/// <summary>
/// The width that a view is written at. PowerShell does not tell a view, so it is read from the running statement's
/// Out-String or Out-File, and otherwise from the terminal.
/// </summary>
internal static class ViewWidth
{
    private const int Usual = 80;
    private const int Narrowest = 40;
    private const int Widest = 400;

    // Every cell of a table asks, so each statement is parsed once.
    private static readonly ConditionalWeakTable<IScriptExtent, ExpressionAst[]> WidthArguments = [];

    public static int Of(EngineIntrinsics engine) => Math.Clamp(Asked(engine) ?? OfTerminal(engine), Narrowest, Widest);

    private static int? Asked(EngineIntrinsics engine)
    {
        foreach (CallStackFrame frame in Runspace.DefaultRunspace?.Debugger?.GetCallStack() ?? [])
        {
            if (frame.Position is null || WidthArguments.GetValue(frame.Position, Parse) is not [var argument, ..])
                continue;

            object? value = argument switch
            {
                ConstantExpressionAst constant => constant.Value,
                VariableExpressionAst variable => engine.SessionState.PSVariable.GetValue(
                    variable.VariablePath.UserPath
                ),
                _ => null,
            };
            return value is not null && LanguagePrimitives.TryConvertTo(value, out int width) ? width : Usual;
        }

        return null;
    }

    private static ExpressionAst[] Parse(IScriptExtent statement)
    {
        if (!statement.Text.Contains("Out-", StringComparison.OrdinalIgnoreCase))
            return [];

        IEnumerable<Ast> commands = Parser
            .ParseInput(statement.Text, out _, out _)
            .FindAll(IsOutput, searchNestedScriptBlocks: false);
        return [.. commands.Cast<CommandAst>().Select(WidthArgument).OfType<ExpressionAst>()];
    }

    private static bool IsOutput(Ast node) =>
        (node as CommandAst)?.GetCommandName()?.ToUpperInvariant() is "OUT-STRING" or "OUT-FILE";

    private static ExpressionAst? WidthArgument(CommandAst command)
    {
        foreach ((int index, CommandElementAst element) in command.CommandElements.Index())
        {
            if (
                element is CommandParameterAst parameter
                && "Width".StartsWith(parameter.ParameterName, StringComparison.OrdinalIgnoreCase)
            )
                return parameter.Argument ?? command.CommandElements.ElementAtOrDefault(index + 1) as ExpressionAst;
        }

        return null;
    }

    private static int OfTerminal(EngineIntrinsics engine)
    {
        try
        {
            return engine.Host.UI?.RawUI?.BufferSize.Width is int width and > 0 ? width : Usual;
        }
        catch (Exception error) when (error is HostException or NotImplementedException or IOException)
        {
            // A host need not have a screen.
            return Usual;
        }
    }
}
