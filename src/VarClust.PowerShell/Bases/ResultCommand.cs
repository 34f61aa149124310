using VarClust.Commands.Conversion;

namespace VarClust.Commands;

/// <summary>A cmdlet that takes trees or partitions, one at a time.</summary>
public abstract class ResultCommand : ClusterCommand
{
    private protected ResultCommand() { }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    private protected abstract void Process(ClusterResult result);

    private protected override void Process()
    {
        foreach (object item in Inputs.Elements(InputObject))
            Process(Inputs.Result<ClusterResult>(item, "a tree or a partition"));
    }

    private protected static void RequireKind(ClusterResult result, ClusterKind kind, string alternative)
    {
        if (result.Kind != kind)
        {
            (string wanted, string got) = kind == ClusterKind.Variable ? ("variables", "rows") : ("rows", "variables");
            throw ClusterException.BadArgument(
                "WrongKind",
                $"This command takes clusters of {wanted}, but got clusters of {got}. For those use {alternative}.",
                result
            );
        }
    }

    /// <summary>The partition, or the tree's suggested cut.</summary>
    private protected Partition AsPartition(ClusterResult result)
    {
        if (result.HasOneCount)
            return result.AsPartition(new Work());

        return Compute(work =>
        {
            work.Explain($"Cutting the tree at its suggested count, {result.ChooseCount(null)}.");
            return result.AsPartition(work);
        });
    }
}
