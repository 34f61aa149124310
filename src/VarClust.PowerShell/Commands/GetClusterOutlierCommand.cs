using VarClust.Monitoring;
using VarClust.Monitoring.Outliers;
using VarClust.Reading.Shaping;

namespace VarClust.Commands;

[Cmdlet(VerbsCommon.Get, "ClusterOutlier")]
[OutputType(typeof(ClusterOutlier))]
public sealed class GetClusterOutlierCommand : NewRowsCommand
{
    [Parameter]
    public SwitchParameter All { get; set; }

    private protected override void Process(ClusterResult result)
    {
        Partition partition = AsPartition(result);
        Baseline baseline = Compute(work => Baseline.Of(partition, work));
        OutlierSearch Start(Work work) => new(partition.Subject, baseline, All, work);
        OutlierSearch SearchOwnRows(Work work)
        {
            OutlierSearch search = Start(work);
            work.Begin("Judging the rows");
            search.Add(partition.Subject.RequireData("Finding outliers without -Data"), new Mismatches(false));
            return search;
        }

        Func<Work, OutlierSearch> run = Input.Feed(partition.Subject, Start) ?? SearchOwnRows;
        WriteObject(Compute(work => run(work).OddestFirst()), enumerateCollection: true);
    }
}
