using VarClust.IO.Pictures;
using VarClust.IO.Saving;

namespace VarClust.IO.Kinds;

internal sealed class PartitionKind(Partition partition) : ClusterResultKind(partition)
{
    public override PlotKind DefaultPicture =>
        partition.Subject.HasLoadings ? PlotKind.HeatMap : Tree?.DefaultPicture ?? PictureWithoutTree;

    private PlotKind PictureWithoutTree => ClusterMap.CanPlaceRows(partition) ? PlotKind.Map : PlotKind.HeatMap;

    protected override TreeKind? Tree => partition.Tree is null ? null : ResultKinds.OfTree(partition.Tree);

    public override SavedResult AddOwnParts(SavedResult saved) =>
        PartitionFormat.AddTo(Tree?.AddOwnParts(saved) ?? saved, partition);
}
