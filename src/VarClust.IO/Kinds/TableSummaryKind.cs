using VarClust.IO.Pictures;
using VarClust.IO.Report;
using VarClust.IO.Saving;

namespace VarClust.IO.Kinds;

internal sealed class TableSummaryKind(TableSummary summary) : ResultKind(summary)
{
    public override PlotKind DefaultPicture => throw NotClustered();

    public override void RequireDataToSave() =>
        throw ClusterException.NotApplicable("IncludeData", "a summary, which has no rows");

    public override object Save(string savedType, bool includeData, Work work) =>
        SummaryFormat.Save(summary, savedType);

    public override string Report(ReportOptions options, Work work) => throw NotClustered();

    protected override Dictionary<PlotKind, Func<string>> Pictures(int? clusterCount, Work work) =>
        throw NotClustered();

    private ClusterException NotClustered() =>
        ClusterException.WrongInput(summary, "a tree, a partition or a map, such as Get-VariablePartition makes");
}
