using VarClust.IO.Pictures;
using VarClust.Observations;
using VarClust.Observations.Divisive;
using VarClust.Observations.Profiles;

namespace VarClust.IO.Report;

/// <summary>The segments of rows, and what marks each.</summary>
internal sealed class SegmentFindings(Partition partition, Work work) : IFindings
{
    public const int MostSegmentsTold = 12;
    private const int MostSegmentsCompared = 8;
    private const int MostTraitsCompared = 20;
    private const double TellingTestValue = 2;

    // In a long table nearly every difference is telling, so a mark must also be this many standard deviations.
    private const double LeastDifference = 0.3;

    private static readonly string[] Affirmatives = ["yes", "y", "true", "1"];

    private readonly ClusterProfile[] _profiles = Profile(partition, work);

    public string Headline(Partition cut)
    {
        string rows = Wording.Count(cut.Subject.CountedItems, "row");
        return cut.ClusterCount == 1
            ? $"The {rows} stay together as one segment."
            : $"The {rows} fall into {Wording.Count(cut.ClusterCount, "segment")}.";
    }

    public void WriteClusters(HtmlPage page, Partition cut)
    {
        if (cut.ClusterCount == 1)
            return;

        Cluster[] told = LargestClusters.Of(cut.Clusters, MostSegmentsTold);
        RoughRule?[] rules =
            cut == partition && cut.Tree?.Rules is null && told.Length == cut.ClusterCount
                ? RoughRules.Of(cut, work)
                : [];
        page.Raw("<div class=\"cards\">");
        foreach (ObservationCluster segment in told.Cast<ObservationCluster>())
        {
            string?[] remarks =
            [
                RuleOf(segment, rules.ElementAtOrDefault(segment.Index)),
                cut == partition ? TargetOf(segment) : null,
            ];
            page.Card(
                segment,
                HtmlPage.Percent(segment.Share),
                Wording.Count(segment.Size, "row"),
                TraitsOf(cut, segment),
                remarks.OfType<string>()
            );
        }

        page.Raw("</div>");
        if (told.Length < cut.ClusterCount)
            page.Paragraph($"These are the {told.Length} largest segments; the table below has more.");
        if (cut.Subject.Origin.Transform is { } transform)
            page.Paragraph($"The numbers are {transform.Units}.");
    }

    public void WriteAdvice(HtmlPage page)
    {
        if (partition.Subject is { Data: null, Coding: not null })
            page.Paragraph("The result was saved without its rows, so the segments cannot be compared in full.");
    }

    public void WriteDetails(HtmlPage page)
    {
        if (_profiles.Length == 0)
            return;

        Cluster[] compared = LargestClusters.Of(partition.Clusters, MostSegmentsCompared);
        string[] columns = ["Variable", ">Overall", .. compared.Select(segment => $">{segment}")];
        string?[][] traits =
        [
            .. WithoutMirrors(_profiles)
                .GroupBy(row => (row.Variable, row.Category))
                .OrderByDescending(trait => trait.Max(Strength))
                .Select(trait => Compare([.. trait], compared)),
        ];
        string which = compared.Length < partition.ClusterCount ? $" in the {compared.Length} largest segments" : "";
        page.Raw("<details><summary>The means and shares as a table</summary>");
        page.Paragraph($"Means and shares{which}, the most telling first. ▲ and ▼ mark those well off the other rows.");
        page.Table(columns, traits.Take(MostTraitsCompared));
        page.Raw("</details>");
        if (traits.Length > MostTraitsCompared)
            page.VariableSearch(columns, traits);
    }

    public IEnumerable<string> Fit(Partition cut)
    {
        if (cut is { ClusterCount: > 1, ExplainedInertia: double share })
            yield return $"The segments account for {HtmlPage.Percent(share)} of the variation among the rows.";
    }

    private static ClusterProfile[] Profile(Partition partition, Work work)
    {
        if (
            partition.Subject.Data is not { } data
            || partition.ClusterCount is 1 or > ClustersSection.MostClustersListed
        )
            return [];

        return Profiler.Profile(data, partition.Grouping, work);
    }

    private static IEnumerable<ClusterProfile> WithoutMirrors(ClusterProfile[] rows)
    {
        HashSet<(string, string?)> mirrors =
        [
            .. rows.Where(row => row is { Cluster: 1, Category: not (null or Column.MissingName) })
                .GroupBy(row => row.Variable)
                .Where(sides => sides.Count() == 2)
                .Select(sides => (sides.Key, SideToOmit(sides))),
        ];
        return rows.Where(row => !mirrors.Contains((row.Variable, row.Category)));
    }

    // One side of a yes or no tells the other. The yes stays, or else the rarer side.
    private static string? SideToOmit(IEnumerable<ClusterProfile> sides) =>
        sides
            .OrderBy(side => Affirmatives.Contains(side.Category, StringComparer.OrdinalIgnoreCase))
            .ThenByDescending(side => side.Overall)
            .First()
            .Category;

    private static double Strength(ClusterProfile row) => Math.Abs(row.TestValue ?? 0);

    private static string NameOf(ClusterProfile row) =>
        row.Category is null ? row.Variable : $"{row.Variable} = {row.Category}";

    private static string Figure(ClusterProfile row, double value) =>
        row.Category is null ? HtmlPage.Mean(value) : HtmlPage.Percent(value);

    private static string? RuleOf(ObservationCluster segment, RoughRule? rough) =>
        (segment.Rule, rough) switch
        {
            (string rule, _) => $"Rule: {rule}",
            (_, not null) => $"Roughly: {rough.Text} ({HtmlPage.Percent(rough.Coverage)} of its rows; "
                + $"{HtmlPage.Percent(rough.Precision)} of such rows are in it)",
            _ => null,
        };

    private bool IsMark(ClusterProfile row)
    {
        double all = partition.Subject.CountedItems;
        double size = partition.Clusters[row.Cluster - 1].Size;

        // Of the difference from the other rows: a segment with most of the rows always lies near the overall.
        double standardError = all / Math.Sqrt((all - 1) * size * (all - size));
        return Strength(row) >= TellingTestValue && Strength(row) * standardError >= LeastDifference;
    }

    private IEnumerable<string> TraitsOf(Partition cut, ObservationCluster segment)
    {
        string Tell(Trait trait)
        {
            if (trait.Category is not null)
                return $"{trait.Text}: {HtmlPage.Percent(trait.Value)} (all:\u00A0{HtmlPage.Percent(trait.Overall)})";

            // A centre counts a gap as the overall mean, so only the rows have such a column's own mean.
            double? mean = trait.HasGaps
                ? Array
                    .Find(cut == partition ? _profiles : [], row =>
                        row.Cluster == segment.Cluster && row.Variable == trait.Variable
                    )
                    ?.Value
                : trait.Value;
            return mean is double value
                ? $"{trait.Text}: {HtmlPage.Mean(value, trait.Overall)} (all:\u00A0{HtmlPage.Mean(trait.Overall)})"
                : trait.Text;
        }

        if (cut.Summary is not ObservationSummary { Centres: not null } summary)
            return [];
        return summary.TraitsOf(segment.Index).Select(Tell).DefaultIfEmpty("no variable sets it clearly apart");
    }

    private string? TargetOf(ObservationCluster segment) =>
        WithoutMirrors(Array.FindAll(_profiles, row => row.Variable == partition.Subject.Origin.Target))
            .Where(row => row.Cluster == segment.Cluster && row.Value is not null)
            .Select(row => $"{NameOf(row)}: {Figure(row, row.Value!.Value)} (all:\u00A0{Figure(row, row.Overall)})")
            .FirstOrDefault();

    private string?[] Compare(ClusterProfile[] trait, Cluster[] segments)
    {
        string? Cell(Cluster segment)
        {
            ClusterProfile row = trait.First(each => each.Cluster == segment.Index + 1);
            string arrow = row.TestValue > 0 ? "▲ " : "▼ ";
            return row.Value is double value ? (IsMark(row) ? arrow : "") + Figure(row, value) : null;
        }

        return [NameOf(trait[0]), Figure(trait[0], trait[0].Overall), .. segments.Select(Cell)];
    }
}
