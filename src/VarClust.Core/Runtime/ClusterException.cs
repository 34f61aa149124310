namespace VarClust;

/// <summary>A failure that the user can mend. The message names the cause and the way out.</summary>
public sealed class ClusterException : Exception
{
    internal ClusterException(Fault fault, string errorId, string message, object? target = null)
        : base(AsSentence(message))
    {
        Fault = fault;
        ErrorId = errorId;
        Target = target;
    }

    /// <summary>The stable identifier, which starts the error record's FullyQualifiedErrorId.</summary>
    public string ErrorId { get; }

    internal Fault Fault { get; }

    internal object? Target { get; }

    internal static ClusterException BadData(string errorId, string message, object? target = null) =>
        new(Fault.Data, errorId, message, target);

    internal static ClusterException BadArgument(string errorId, string message, object? target = null) =>
        new(Fault.Argument, errorId, message, target);

    internal static ClusterException WrongInput(object? input, string expected)
    {
        string got = input is null ? "nothing" : "an object of type " + input.GetType().Name;
        return BadArgument("WrongInput", $"This command takes {expected}, but got {got}.", input);
    }

    internal static ClusterException NotApplicable(string option, string context) =>
        BadArgument("OptionNotApplicable", $"-{option} does not apply to {context}. Leave it out.", option);

    // Piped rows are called "the input", and many messages begin with the table's name.
    private static string AsSentence(string message) =>
        message.StartsWith("the input ", StringComparison.Ordinal) ? "T" + message[1..] : message;
}
