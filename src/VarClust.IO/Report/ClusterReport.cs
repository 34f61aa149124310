using VarClust.Results;

namespace VarClust.IO.Report;

/// <summary>
/// The report of a tree or a partition: the answer on its first screen, and then what lies behind it.
/// </summary>
internal sealed class ClusterReport(ReportedCuts cuts, ReportOptions options, Work work)
{
    /// <summary>Beyond this, the page leaves out what compares each variable with every other.</summary>
    public const int MostVariablesInDetail = 2000;

    public string Write(string? treeFigure, string? suggestionNote)
    {
        Partition shown = cuts.Shown;
        ClusterSubject subject = shown.Subject;
        bool ofRows = shown.Kind == ClusterKind.Observation;
        bool hidesRows = options.HidesRowsOf(subject);
        StabilitySection? stability = options.Bootstrap is { } bootstrap
            ? StabilitySection.Run(cuts, bootstrap, work)
            : StabilitySection.RunIfQuick(cuts, work);
        IFindings findings = ofRows ? new SegmentFindings(shown, work) : new GroupFindings(shown, work);
        var figures = new ReportFigures(shown, hidesRows, work);
        var page = new HtmlPage(
            options.Title ?? $"{(ofRows ? "Segments of the rows" : "Groups of variables")} in {subject.Origin.Name}"
        );
        void AtShownCut(Action<HtmlPage> write) => page.Layer(shown.ClusterCount, isShown: true, () => write(page));

        if (cuts.HasSlider)
            ClustersSection.WriteSlider(page, cuts.Slider);
        cuts.Layers(page, work, cut =>
        {
            page.Lead(findings.Headline(cut));
            if (stability?.Verdict(cut.ClusterCount) is string verdict)
                page.Paragraph(verdict);
        });
        AtShownCut(findings.WriteAdvice);

        // Groups are best seen in their picture, and segments on their cards.
        if (!ofRows)
            AtShownCut(figures.WriteOpening);
        cuts.Layers(page, work, cut => findings.WriteClusters(page, cut));
        if (ofRows)
            AtShownCut(figures.WriteOpening);

        if (treeFigure is not null)
            page.Raw($"<section><figure>{treeFigure}</figure></section>");
        ClustersSection.Write(page, cuts, hidesRows, work);
        AtShownCut(findings.WriteDetails);
        AtShownCut(figures.WriteOthers);
        TrustSection.Write(page, cuts, findings, stability, work);
        SourceSection.Write(page, subject.Origin, subject.Coding?.Variables, subject.Items.Count);
        if (hidesRows && ofRows)
            page.Paragraph("The rows' labels are left out of this page (-IncludeRowLabels lists them).");
        MethodSection.Write(page, shown, suggestionNote, hidesRows);
        return page.ToString();
    }
}
