using VarClust.IO.Pictures;
using VarClust.Validation.Indices;

namespace VarClust.IO.Report;

/// <summary>The heights and the method's indices at each cut on the slider.</summary>
internal static class IndicesSection
{
    public static void Write(HtmlPage page, ReportedCuts cuts, IndexSeries[] indices)
    {
        (int shown, int[] counts) = cuts.Slider;
        page.Subheading("Indices");
        if (cuts is { HasSlider: true, Tree: { } tree })
        {
            page.Figure(CountCharts.Heights(tree, shown));
            if (indices.Any(index => index.Points.Any(point => point.Value is not null)))
                page.Figure(CountCharts.Indices(indices.Select(WithoutGap), shown));
        }

        string?[] Cells(int count, int level) =>
            [$"{count}", .. indices.Select(index => HtmlPage.Number(index.Points[level].Value))];
        page.Table([">Clusters", .. indices.Select(index => ">" + index.Name)], counts.Select(Cells));
    }

    // The cut that is shown may lie far past the others, and would squeeze them into a corner of the chart.
    private static IndexSeries WithoutGap(IndexSeries index) =>
        index with
        {
            Points = [.. index.Points.Where((point, level) => point.Count == level + 1)],
        };
}
