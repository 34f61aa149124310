using VarClust.IO.Pictures;
using VarClust.Validation.Stability;

namespace VarClust.IO.Report;

/// <summary>How well each cut on the slider comes back when the rows are resampled.</summary>
internal sealed class StabilitySection(PartitionStability[] rows, Bootstrap bootstrap, bool isAsked)
{
    private const double FirmAgreement = 0.8;
    private const double PartialAgreement = 0.5;

    // Unasked, a few samples of a table of modest size are tried, and given up if they prove slow.
    private const int MostCells = 1_000_000;
    private const int MostVariables = 1000;
    private const int FirstReplicates = 2;
    private static readonly Bootstrap Unasked = new(10, 1);
    private static readonly TimeSpan TimeForFirst = TimeSpan.FromSeconds(2.5);
    private static readonly TimeSpan TimeForRest = TimeSpan.FromSeconds(12);

    private string[] Cautions { get; init; } = [];

    public static StabilitySection Run(ReportedCuts cuts, Bootstrap bootstrap, Work work)
    {
        StabilityPlan plan = Plan(cuts, bootstrap);
        return new(
            [.. plan.Summarize(plan.Run(0, bootstrap.ReplicateCount, work), work).Cast<PartitionStability>()],
            bootstrap,
            true
        );
    }

    /// <summary>Null if that cannot be done in a few seconds, or at all.</summary>
    public static StabilitySection? RunIfQuick(ReportedCuts cuts, Work work)
    {
        if (
            cuts.Shown.Subject.Data is not { } data
            || (long)data.RowCount * data.Columns.Count > MostCells
            || data.Columns.Count > MostVariables
        )
            return null;

        work.Begin("Trying other samples of the rows");
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(work.Token);
        var hurried = new Work(work.Threads, deadline.Token);
        try
        {
            StabilityPlan plan = Plan(cuts, Unasked);
            deadline.CancelAfter(TimeForFirst);
            double[][] first = plan.Run(0, FirstReplicates, hurried);
            deadline.CancelAfter(TimeForRest);
            double[][] rest = plan.Run(FirstReplicates, Unasked.ReplicateCount - FirstReplicates, hurried);
            return new([.. plan.Summarize([.. first, .. rest], hurried).Cast<PartitionStability>()], Unasked, false)
            {
                Cautions =
                [
                    .. hurried.Notices.Where(notice => notice.Kind == NoticeKind.Warning).Select(notice => notice.Text),
                ],
            };
        }
        catch (Exception error) when (error is ClusterException or OperationCanceledException)
        {
            work.Check();
            return null;
        }
    }

    /// <summary>Null for a count that was not tested.</summary>
    public string? Verdict(int count)
    {
        if (
            Array.Find(rows, row => row.ClusterCount == count) is not { MeanAdjustedRand: double agreement }
            || count == 1
        )
            return null;

        string verdict = agreement switch
        {
            >= FirmAgreement => "Much the same clusters come back",
            >= PartialAgreement => "The clusters come back only in part",
            _ => "The clusters do not come back",
        };
        return $"{verdict} when the rows are resampled: the mean agreement is {agreement:0.00}.";
    }

    public void Write(HtmlPage page)
    {
        if (rows.Length == 0)
            return;

        if (isAsked)
            page.Subheading("Stability");
        page.Paragraph(
            $"The method was fitted again to {Wording.Count(bootstrap.ReplicateCount, "sample")} of the rows "
                + $"(seed {bootstrap.Seed}), and each cut compared with the original by the adjusted Rand index: "
                + "1 is the same partition, 0 is chance."
                + (isAsked ? "" : " -Stability takes more samples.")
        );
        Array.ForEach(Cautions, page.Paragraph);
        if (!isAsked)
            return;

        StabilityBox[] boxes = Array.ConvertAll(rows, row => StabilityBox.Of(row.ClusterCount, row));
        page.Figure(CountCharts.Stability(boxes, perCluster: false));
        page.Table([">Clusters", ">Mean", ">Lower quartile", ">Median", ">Upper quartile"], rows.Select(Cells));
    }

    private static StabilityPlan Plan(ReportedCuts cuts, Bootstrap bootstrap) =>
        new(cuts.Whole, CountsToTest(cuts), perCluster: false, bootstrap.Seed);

    // One cluster, or one for each item, is the same in every sample.
    private static int[]? CountsToTest(ReportedCuts cuts)
    {
        if (cuts.Tree is null)
            return null;

        int items = cuts.Tree.Subject.Items.Count;
        return Array.FindAll(cuts.Slider.Counts, count => count == cuts.Slider.Shown || (count > 1 && count < items));
    }

    private static string?[] Cells(PartitionStability row) =>
        [
            $"{row.ClusterCount}",
            HtmlPage.Number(row.MeanAdjustedRand),
            HtmlPage.Number(row.LowerQuartile),
            HtmlPage.Number(row.Median),
            HtmlPage.Number(row.UpperQuartile),
        ];
}
