namespace VarClust.Commands.Errors;

internal static class ErrorRecords
{
    public static ErrorRecord Of(ClusterException error) =>
        new(error, error.ErrorId, CategoryOf(error.Fault), error.Target ?? error.ErrorId);

    /// <summary>In a batch, the record must say which file it is about.</summary>
    public static ErrorRecord OfFile(ClusterException error, string file)
    {
        string name = Path.GetFileName(file);
        return new(error, error.ErrorId, CategoryOf(error.Fault), file)
        {
            ErrorDetails = error.Message.Contains(name, StringComparison.Ordinal)
                ? null
                : new($"{name}: {error.Message}"),
        };
    }

    public static ErrorRecord OutOfMemory() =>
        Of(
            new ClusterException(
                Fault.Limit,
                "NotEnoughMemory",
                "The job ran out of memory. Use fewer rows or columns, or give the process more memory."
            )
        );

    private static ErrorCategory CategoryOf(Fault fault) =>
        fault switch
        {
            Fault.Data => ErrorCategory.InvalidData,
            Fault.Argument => ErrorCategory.InvalidArgument,
            Fault.NotFound => ErrorCategory.ObjectNotFound,
            Fault.Limit => ErrorCategory.LimitsExceeded,
            Fault.Read => ErrorCategory.ReadError,
            Fault.Write => ErrorCategory.WriteError,
            Fault.Exists => ErrorCategory.ResourceExists,
            _ => ErrorCategory.InvalidOperation,
        };
}
