using VarClust.IO.Pictures;
using VarClust.IO.Report;
using VarClust.IO.Saving;

namespace VarClust.IO.Kinds;

internal sealed class FactorMapKind(FactorMap map) : ResultKind(map)
{
    public override PlotKind DefaultPicture => PlotKind.Loadings;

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

    public override string Report(ReportOptions options, Work work) =>
        throw ClusterException.WrongInput(map, "a tree or a partition");

    protected override Dictionary<PlotKind, Func<string>> Pictures(int? clusterCount, Work work) => [];
}
