using VarClust.IO.Pictures;
using VarClust.IO.Report;

namespace VarClust.IO.Kinds;

internal sealed class FactorMapKind(FactorMap map) : ResultKind(map)
{
    public override PlotKind DefaultPicture => PlotKind.Loadings;

    public override void RequireDataToSave() => throw ClusterException.WrongInput(map, "a tree or a partition");

    public override object Save(string savedType, bool includeData, Work work) =>
        throw ClusterException.WrongInput(map, "a tree or a partition");

    public override string Report(ReportOptions options, Work work) =>
        throw ClusterException.WrongInput(map, "a tree or a partition");

    protected override Dictionary<PlotKind, Func<string>> Pictures(int? clusterCount, Work work) => [];
}
