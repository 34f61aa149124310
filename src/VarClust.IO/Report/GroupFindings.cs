using VarClust.IO.Pictures;
using VarClust.Variables;

namespace VarClust.IO.Report;

/// <summary>The groups of variables, their members, and what to keep of them.</summary>
internal sealed class GroupFindings(Partition partition, Work work) : IFindings
{
    private const int MostGroupsTold = 60;
    private const int MostMembersListed = 2000;

    // The slider's other cuts would multiply the page's size.
    private const int MostMembersOfOtherCuts = 40;

    private const int RoomForMembers = 50;
    private const int MostWithoutSearch = 30;
    private const int MostPredictorsTold = 5;

    // A group's score should explain this much of each member.
    private const double LeastSquaredLoading = 0.25;

    private readonly VariableSummary? _summary = partition.Summary as VariableSummary;
    private readonly KeepSection? _keep = KeepSection.For(partition, work);

    private readonly HashSet<(int Cluster, int Subgroup)> _subgroups =
    [
        .. partition.Subgroups.Select(subgroup => (subgroup.Cluster - 1, subgroup.Subgroup)),
    ];

    private LabelList Names => partition.Subject.Items;

    public string Headline(Partition cut)
    {
        string all = Wording.Count(Names.Count, "variable");
        int count = cut.GroupCount!.Value;
        if (count == 0)
            return $"The {all} form no groups: each stands alone.";

        string groups = Wording.Count(count, "group");
        int alone = cut.ClusterCount - count;
        return alone == 0
            ? $"The {all} fall into {groups}."
            : $"Of the {all}, {Names.Count - alone:N0} fall into {groups}, and "
                + $"{Wording.Count(alone, "stands", "stand")} alone.";
    }

    public void WriteAdvice(HtmlPage page)
    {
        if (partition.Subject.Origin is { Target: string target, TargetShares: { } shares })
            page.Paragraph(WhatMatters(target, shares));
        if (_keep is not null)
            page.Paragraph(_keep.Answer());
    }

    public void WriteClusters(HtmlPage page, Partition cut)
    {
        Cluster[] told = LargestClusters.Of(GroupsOf(cut), MostGroupsTold);
        ILookup<int, VariableSubgroup> subgroups = cut.Subgroups.ToLookup(subgroup => subgroup.Cluster - 1);
        int most = cut == partition ? MostMembersListed : MostMembersOfOtherCuts;
        foreach (VariableCluster group in told.Cast<VariableCluster>())
        {
            VariableSubgroup[] parts = [.. subgroups[group.Index]];
            page.Opening(group, Describe(group, parts.Length), () => WriteMembers(page, group, parts, most));
        }

        if (told.Length < cut.GroupCount)
            page.Paragraph($"These are the {told.Length} largest groups; the table below has more.");
    }

    public void WriteDetails(HtmlPage page)
    {
        if (Names.Count > MostWithoutSearch)
        {
            string[] columns =
            [
                "Variable",
                "Cluster",
                ">Explained by its group",
                .. _keep is null ? [] : new[] { "Keep or drop" },
            ];
            page.VariableSearch(
                columns,
                partition.Clusters.SelectMany(SearchRows).Select(row => row[..columns.Length])
            );
        }

        _keep?.Write(page);
    }

    public IEnumerable<string> Fit(Partition cut)
    {
        int[] grouped = [.. GroupsOf(cut).SelectMany(group => group.Items.ToArray())];
        if (grouped.Length == 0 || cut.Summary is not VariableSummary summary)
            yield break;

        string explained = HtmlPage.Percent(grouped.Average(summary.LoadingOf));
        yield return $"One score for each group explains {explained} of the variance of the grouped variables.";

        int[] weak = Array.FindAll(grouped, member => summary.LoadingOf(member) < LeastSquaredLoading);
        if (weak.Length > 0)
            yield return $"Less than a quarter explained by their own group: {Wording.List(Names.Select(weak))}.";
        if (Names.Count > ClusterReport.MostVariablesInDetail)
            yield break;

        int[] torn = Array.FindAll(grouped, member =>
            summary.Member(member).NextSquaredLoading > summary.LoadingOf(member)
        );
        yield return torn.Length == 0
            ? "No variable is closer to another group than to its own."
            : $"Closer to another group than to their own: {Wording.List(Names.Select(torn))}.";
    }

    private static IEnumerable<Cluster> GroupsOf(Partition cut) => cut.Clusters.Where(cluster => cluster.Size > 1);

    private static string WhatMatters(string target, IReadOnlyDictionary<string, double> shares)
    {
        string[] best =
        [
            .. shares
                .Where(column => column.Value > 0)
                .OrderByDescending(column => column.Value)
                .Take(MostPredictorsTold)
                .Select(column => $"{column.Key} ({HtmlPage.Percent(column.Value)})"),
        ];
        return best.Length == 0
            ? $"No variable by itself explains more of {target} than chance would."
            : $"What matters most for {target}, by the share of it that each explains alone: "
                + $"{string.Join(", ", best)}.";
    }

    private static string Describe(VariableCluster group, int subgroups)
    {
        string parts = subgroups == 0 ? "" : $" in {subgroups:N0} subgroups";
        string shared = group.Homogeneity is double homogeneity
            ? $" One score holds {HtmlPage.Percent(homogeneity / group.Size)} of their variance."
            : "";
        string leaders = NameList.Of(Signed(group.Leaders, group), RoomForMembers);
        return $"({group.Size:N0} variables{parts}): {leaders}.{shared}";
    }

    private static string[] Signed(IEnumerable<string> members, VariableCluster group)
    {
        var reversed = group.ReversedMembers.ToHashSet();
        return [.. members.Select(name => reversed.Contains(name) ? $"−{name}" : name)];
    }

    private static void WriteMembers(HtmlPage page, VariableCluster group, VariableSubgroup[] parts, int most)
    {
        foreach (VariableSubgroup part in parts)
            page.Paragraph($"Subgroup {part}: {Wording.List(Signed(part.Figures.Leaders, group), most)}");

        string[] others = Signed(group.Leaders.Except(parts.SelectMany(part => part.Members)), group);
        if (others.Length > 0)
            page.Paragraph((parts.Length > 0 ? "In no subgroup: " : "") + Wording.List(others, most));
        if (group.ReversedMembers.Count > 0)
            page.Paragraph("A minus marks a variable that runs against its group.");
    }

    private string PlaceOf(Cluster cluster, int member)
    {
        if (cluster.Size == 1)
            return "alone";
        return _summary?.Subgrouping?.NumberOf[member] is int part && _subgroups.Contains((cluster.Index, part))
            ? $"{cluster}.{part}"
            : $"{cluster}";
    }

    private IEnumerable<string?[]> SearchRows(Cluster cluster) =>
        cluster
            .Items.ToArray()
            .Select(member =>
                new[]
                {
                    Names[member],
                    PlaceOf(cluster, member),
                    cluster.Size > 1 && _summary is not null ? HtmlPage.Percent(_summary.LoadingOf(member)) : null,
                    _keep?.AdviceFor(Names[member]),
                }
            );
}
