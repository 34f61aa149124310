using VarClust.Commands.Conversion;
using VarClust.Results;

namespace VarClust.Commands;

/// <summary>A cmdlet that applies a result to its own rows or to new ones.</summary>
public abstract class NewRowsCommand : ResultCommand
{
    private protected NewRowsCommand() { }

    [Parameter(ValueFromPipeline = true), ValidateNotNull]
    public PSObject? Data { get; set; }

    [Parameter]
    public CultureInfo? Culture { get; set; }

    private protected NewRowsInput Input { get; private set; } = null!;

    private protected sealed override void Begin() => Input = new(this, InputObject, Data, Culture);

    private protected sealed override void Process()
    {
        if (!Input.IsPiped || Input.Take(Data))
            base.Process();
    }

    private protected sealed override void End()
    {
        if (Input.Finish())
            base.Process();
    }

    /// <summary>The new rows, with the subject's columns and categories, or null if none were given.</summary>
    private protected Dataset? ReadNewRows(
        ClusterSubject subject,
        string purpose,
        Func<int, bool> needed,
        bool imputes = true
    ) => Input.Coded(subject, purpose, needed, imputes) is { } read ? Compute(read) : null;
}
