using VarClust.IO.Pictures;

namespace VarClust.IO.Kinds;

internal sealed class PartitionKind(Partition partition) : ClusterResultKind(partition)
{
    public override PlotKind DefaultPicture =>
        partition.Subject.HasLoadings ? PlotKind.Loadings : Tree?.DefaultPicture ?? PlotKind.HeatMap;

    protected override TreeKind? Tree => partition.Tree is null ? null : ResultKinds.OfTree(partition.Tree);
}
