using VarClust.Commands.Parameters;
using VarClust.Results;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Split, "Hierarchy", DefaultParameterSetName = nameof(ClusterCount))]
[OutputType(typeof(Partition))]
public sealed class SplitHierarchyCommand : ResultCommand
{
    [Parameter(ParameterSetName = nameof(ClusterCount)), ValidateNotNullOrEmpty]
    public int[]? ClusterCount { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Height)), Fraction]
    public double Height { get; set; }

    private protected override void Process(ClusterResult result)
    {
        if (double.IsNaN(Height))
            throw ClusterException.BadArgument("InvalidHeight", "-Height must be a number.", Height);

        ClusterTree tree = result.AsTree();
        int[] counts = ClusterCount
            ?? (
                IsGiven(nameof(Height))
                    ? Compute<int[]>(work => [HeightCut.Count(tree, Height, work)])
                    : [tree.SuggestedClusterCount]
            );
        foreach (int count in counts)
            tree.CheckedCount(count);
        foreach (int count in counts)
            WriteObject(Compute(work => tree.PartitionAt(count, work)));
    }
}
