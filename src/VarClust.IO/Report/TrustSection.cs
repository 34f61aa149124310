using VarClust.Validation.Indices;

namespace VarClust.IO.Report;

/// <summary>How far the answer holds: in words, and then by resampling and by the indices.</summary>
internal static class TrustSection
{
    // The customary reading of a mean silhouette.
    private const double ClearSilhouette = 0.5;
    private const double WeakSilhouette = 0.25;

    public static void Write(
        HtmlPage page,
        ReportedCuts cuts,
        IFindings findings,
        StabilitySection? stability,
        Work work
    )
    {
        // The indices of variables compare all pairs, which would take longer than finding the groups did.
        bool hasIndices =
            cuts.Tree is not null
            || cuts.Shown
                is not { Kind: ClusterKind.Variable, Subject.Items.Count: > ClusterReport.MostVariablesInDetail };
        IndexSeries[] indices = hasIndices
            ? PartitionIndices.Series(cuts.Whole, cuts.Tree is null ? null : cuts.Slider.Counts, work)
            : [];
        page.Heading("How far it holds");
        cuts.Layers(page, work, cut =>
        {
            string[] sentences = [.. findings.Fit(cut), .. Separation(cut, indices)];
            if (sentences.Length > 0)
                page.Paragraph(string.Join(' ', sentences));
        });
        if (stability is not null)
            stability.Write(page);
        else
            page.Paragraph("Whether another sample would give the same clusters was not tested (-Stability does so).");
        if (hasIndices)
            IndicesSection.Write(page, cuts, indices);
    }

    private static IEnumerable<string> Separation(Partition shown, IndexSeries[] indices)
    {
        // Variables that stand alone score 0, and would hide how well the groups are parted.
        if (shown.Kind == ClusterKind.Variable)
            yield break;

        double? measured = indices
            .Where(index => index.Name == nameof(ObservationIndex.Silhouette))
            .SelectMany(index => index.Points)
            .FirstOrDefault(point => point.Count == shown.ClusterCount)
            .Value;
        if (measured is not double silhouette)
            yield break;

        string verdict = silhouette switch
        {
            > ClearSilhouette => "They are clearly apart",
            > WeakSilhouette => "They are only partly apart, so rows near a border could belong to either side",
            _ => "They overlap widely, so read them as a way to divide the rows, and not as natural groups",
        };
        yield return $"{verdict} (silhouette {silhouette:0.00}, where 1 is fully apart and 0 is not at all).";
    }
}
