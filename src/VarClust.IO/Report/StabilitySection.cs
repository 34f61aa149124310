using VarClust.IO.Pictures;
using VarClust.Validation.Stability;

namespace VarClust.IO.Report;

/// <summary>How well each cut on the slider comes back when the rows are resampled.</summary>
internal sealed class StabilitySection(ReportedCuts cuts, Bootstrap bootstrap)
{
    private const double FirmAgreement = 0.8;
    private const double PartialAgreement = 0.5;

    private readonly StabilityPlan _plan = new(cuts.Whole, CountsToTest(cuts), perCluster: false, bootstrap.Seed);

    public void Write(HtmlPage page, Work work)
    {
        double[][] replicates = _plan.Run(0, bootstrap.ReplicateCount, work);
        PartitionStability[] rows = [.. _plan.Summarize(replicates, work).Cast<PartitionStability>()];
        page.Subheading("Stability");
        page.Paragraph(Verdict(rows.First(row => row.ClusterCount == cuts.Shown.ClusterCount).MeanAdjustedRand));
        page.Paragraph(
            $"The method was fitted again to {Wording.Count(bootstrap.ReplicateCount, "sample")} of the rows "
                + $"(seed {bootstrap.Seed}), and each cut compared with the original by the adjusted Rand index: "
                + "1 is the same partition, 0 is chance."
        );
        StabilityBox[] boxes = Array.ConvertAll(rows, row => StabilityBox.Of(row.ClusterCount, row));
        page.Figure(CountCharts.Stability(boxes, perCluster: false));
        page.Table([">Clusters", ">Mean", ">Lower quartile", ">Median", ">Upper quartile"], rows.Select(Cells));
    }

    private static string Verdict(double agreement)
    {
        string verdict = agreement switch
        {
            >= FirmAgreement => "Much the same clusters come back",
            >= PartialAgreement => "The clusters come back only in part",
            _ => "The clusters do not come back",
        };
        return $"{verdict} when the rows are resampled: the mean agreement is {agreement:0.00}.";
    }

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
