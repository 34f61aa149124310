using VarClust.Monitoring;
using VarClust.Monitoring.Fit;

namespace VarClust.Commands;

[Cmdlet(VerbsDiagnostic.Test, "ClusterFit")]
[OutputType(typeof(bool), typeof(FitCheck))]
public sealed class TestClusterFitCommand : NewRowsCommand
{
    [Parameter]
    public SwitchParameter Detailed { get; set; }

    private protected override void Process(ClusterResult result)
    {
        Partition partition = AsPartition(result);
        Baseline baseline = Compute(work => Baseline.Of(partition, work));
        Func<Work, FitTest> run = Input.Feed(partition.Subject, work => new FitTest(partition, baseline, work))
            ?? throw ClusterException.BadArgument(
                "DataRequired",
                "Give the new rows as -Data: a path, objects or a Dataset.",
                nameof(Data)
            );

        FitCheck[] checks = Compute(work => run(work).Checks());
        if (Detailed)
        {
            WriteObject(checks, enumerateCollection: true);
            return;
        }

        FitCheck[] failed = Array.FindAll(checks, check => !check.Passed);
        if (failed.Length > 0)
            WriteWarning(FitTest.Summary(failed));
        WriteObject(failed.Length == 0);
    }
}
