using VarClust.IO.Pictures;
using VarClust.Observations.Profiles;

namespace VarClust.IO.Report;

/// <summary>The segments of rows, and what marks each.</summary>
internal sealed class SegmentFindings(Partition partition, Work work) : IFindings
{
    public const int MostSegmentsTold = 12;
    private const int MostSegmentsCompared = 8;
    private const int MostTraitsCompared = 20;
    private const int MarksPerSegment = 3;
    private const double Majority = 0.5;
    private const double TellingTestValue = 2;

    // In a long table nearly every difference is telling, so a mark must also be this many standard deviations.
    private const double LeastDifference = 0.3;

    private static readonly string[] Affirmatives = ["yes", "y", "true", "1"];

    private readonly ClusterProfile[] _profiles = Profile(partition, work);

    public void WriteAnswer(HtmlPage page)
    {
        string rows = Wording.Count(partition.Subject.CountedItems, "row");
        page.Lead(
            partition.ClusterCount == 1
                ? $"The {rows} stay together as one segment."
                : $"The {rows} fall into {Wording.Count(partition.ClusterCount, "segment")}."
        );
        if (partition.ClusterCount == 1)
            return;

        ObservationCluster[] told =
        [
            .. LargestClusters.Of(partition.Clusters, MostSegmentsTold).Cast<ObservationCluster>(),
        ];
        page.ClusterList(told.Select(segment => (segment.Index, $"{segment}", Describe(segment))));
        if (told.Length < partition.ClusterCount)
            page.Paragraph($"These are the {told.Length} largest segments; the table below has more.");
        if (_profiles.Length > 0 && partition.Subject.Origin.Transform is { } transform)
            page.Paragraph($"The numbers are {transform.Units}.");
        if (partition.Subject is { Data: null, Coding: not null })
            page.Paragraph("The result was saved without its rows, so what marks each segment cannot be shown.");
    }

    public void WriteDetails(HtmlPage page)
    {
        if (_profiles.Length == 0)
            return;

        page.Heading("What marks each segment");
        page.Figure(ProfilesPicture.Draw(partition, work));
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
        page.Raw("<details><summary>As a table</summary>");
        page.Paragraph($"Means and shares{which}, the most telling first. ▲ and ▼ mark those well off the other rows.");
        page.Table(columns, traits.Take(MostTraitsCompared));
        page.Raw("</details>");
        if (traits.Length > MostTraitsCompared)
            page.VariableSearch(columns, traits);
    }

    public IEnumerable<string> Fit()
    {
        if (partition is { ClusterCount: > 1, ExplainedInertia: double share })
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

    private static string Tell(ClusterProfile mark)
    {
        string figures = $"({Figure(mark, mark.Value!.Value)} against {Figure(mark, mark.Overall)} overall)";
        string direction = (mark.Category, mark.TestValue > 0) switch
        {
            (null, true) => "high",
            (null, false) => "low",
            (_, true) when mark.Value > Majority => "mostly",
            (_, true) => "more often",
            (_, false) => "less often",
        };
        return $"{direction} {NameOf(mark)} {figures}";
    }

    private bool IsMark(ClusterProfile row)
    {
        double all = partition.Subject.CountedItems;
        double size = partition.Clusters[row.Cluster - 1].Size;

        // Of the difference from the other rows: a segment with most of the rows always lies near the overall.
        double standardError = all / Math.Sqrt((all - 1) * size * (all - size));
        return Strength(row) >= TellingTestValue && Strength(row) * standardError >= LeastDifference;
    }

    private string Describe(ObservationCluster segment)
    {
        string share = HtmlPage.Percent((double)segment.Size / partition.Subject.CountedItems);
        string size = $"({Wording.Count(segment.Size, "row")}, {share})";
        string rule = segment.Rule is null ? "" : $", where {segment.Rule}";
        if (_profiles.Length == 0)
            return $"{size}{rule}.";

        // Of a variable's categories, the one that a segment has says more than those that it lacks.
        string[] marks =
        [
            .. _profiles
                .Where(row => row.Cluster == segment.Cluster && IsMark(row))
                .GroupBy(row => row.Variable)
                .Take(MarksPerSegment)
                .Select(rows => Tell(rows.FirstOrDefault(row => row.TestValue > 0) ?? rows.First())),
        ];
        return $"{size}{rule}: {(marks.Length == 0 ? "no variable sets it clearly apart" : string.Join("; ", marks))}.";
    }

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
