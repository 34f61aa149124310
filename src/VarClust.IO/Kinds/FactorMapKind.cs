using VarClust.IO.Pictures;
using VarClust.IO.Report;
using VarClust.IO.Saving;

namespace VarClust.IO.Kinds;

internal sealed class FactorMapKind(FactorMap map) : ResultKind(map)
{
    public override PlotKind DefaultPicture => map.HasRows ? PlotKind.Map : PlotKind.Circle;

    public override void RequireDataToSave()
    {
        if (map.Data is null)
            throw ClusterException.BadArgument(
                "RowsNotAvailable",
                "-IncludeData needs the table, but this map was made from a matrix or saved without it. Leave it out.",
                "IncludeData"
            );
    }

    public override object Save(string savedType, bool includeData, Work work) =>
        MapFormat.Save(map, savedType, includeData, work);

    public override string Report(ReportOptions options, Work work)
    {
        RefuseCount(options.ClusterCount);
        return MapReport.Write(map, options, work);
    }

    protected override Dictionary<PlotKind, Func<string>> Pictures(int? clusterCount, Work work)
    {
        RefuseCount(clusterCount);
        Dictionary<PlotKind, Func<string>> pictures = new() { [PlotKind.Scree] = () => ScreePicture.Draw(map) };
        if (map.HasRows)
            pictures[PlotKind.Map] = () => MapPicture.Draw(new ClusterMap(map), work);
        if (map.Method == MapMethod.Principal)
            pictures[PlotKind.Circle] = () => CirclePicture.Draw(new ClusterMap(map), work);
        return pictures;
    }

    private static void RefuseCount(int? clusterCount)
    {
        if (clusterCount is not null)
            throw ClusterException.NotApplicable("ClusterCount", "a factor map, which has no clusters");
    }
}
