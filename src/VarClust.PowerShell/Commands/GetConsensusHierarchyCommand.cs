using VarClust.Validation.Consensus;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "ConsensusHierarchy")]
[OutputType(typeof(Hierarchy))]
public sealed class GetConsensusHierarchyCommand : ResultCommand
{
    private readonly List<Partition> _partitions = [];

    private protected override void Process(ClusterResult result) => _partitions.Add(AsPartition(result));

    private protected override void End() => WriteObject(Compute(work => ConsensusRecipe.Fit(_partitions, work)));
}
