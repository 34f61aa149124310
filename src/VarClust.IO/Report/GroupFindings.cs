using VarClust.IO.Pictures;

namespace VarClust.IO.Report;

/// <summary>The groups of variables, what to keep of them, and what that loses.</summary>
internal sealed class GroupFindings(Partition partition, Work work) : IFindings
{
    private const int MostGroupsTold = 8;
    private const int RoomForMembers = 50;
    private const int RoomForReversed = 30;
    private const int MostWithoutSearch = 30;

    // A group's score should explain this much of each member.
    private const double LeastSquaredLoading = 0.25;

    private readonly VariableCluster[] _groups =
    [
        .. partition.Clusters.Cast<VariableCluster>().Where(cluster => cluster.Size > 1),
    ];

    private readonly HashSet<(int Cluster, int? Subgroup)> _subgroups =
    [
        .. partition.Subgroups.Select(subgroup => (subgroup.Cluster, (int?)subgroup.Subgroup)),
    ];

    private readonly KeepSection? _keep = KeepSection.For(partition, work);

    private int VariableCount => partition.Subject.Items.Count;

    public void WriteAnswer(HtmlPage page)
    {
        page.Lead(Headline());
        VariableCluster[] told = [.. LargestClusters.Of(_groups, MostGroupsTold).Cast<VariableCluster>()];
        page.ClusterList(told.Select(group => (group.Index, $"{group}", Describe(group))));
        if (told.Length < _groups.Length)
            page.Paragraph($"These are the {told.Length} largest groups; the table below has more.");
        if (_keep is not null)
            page.Paragraph(_keep.Answer());
        if (VariableCount > MostWithoutSearch)
            page.VariableSearch(["Variable", "Cluster", ">Explained by its group", "Keep or drop"], SearchRows());
    }

    public void WriteDetails(HtmlPage page) => _keep?.Write(page);

    public IEnumerable<string> Fit()
    {
        VariableMember[] grouped = [.. _groups.SelectMany(MembersOf).Where(member => member.SquaredLoading >= 0)];
        if (grouped.Length == 0)
            yield break;

        string explained = HtmlPage.Percent(grouped.Average(member => member.SquaredLoading!.Value));
        yield return $"One score for each group explains {explained} of the variance of the grouped variables.";

        string[] weak = NamesOf(grouped.Where(member => member.SquaredLoading < LeastSquaredLoading));
        if (weak.Length > 0)
            yield return $"Less than a quarter explained by their own group: {Wording.List(weak)}.";

        string[] torn = NamesOf(grouped.Where(member => member.NextSquaredLoading > member.SquaredLoading));
        yield return torn.Length == 0
            ? "No variable is closer to another group than to its own."
            : $"Closer to another group than to their own: {Wording.List(torn)}.";
    }

    private static string[] NamesOf(IEnumerable<VariableMember> members) => [.. members.Select(member => member.Name)];

    private IEnumerable<VariableMember> MembersOf(Cluster cluster) =>
        partition.Summary.MemberRows(cluster.Index).Cast<VariableMember>();

    private string Headline()
    {
        string all = Wording.Count(VariableCount, "variable");
        if (_groups.Length == 0)
            return $"The {all} form no groups: each stands alone.";

        string groups = Wording.Count(_groups.Length, "group");
        int alone = partition.ClusterCount - _groups.Length;
        return alone == 0
            ? $"The {all} fall into {groups}."
            : $"Of the {all}, {VariableCount - alone:N0} fall into {groups}, and "
                + $"{Wording.Count(alone, "stands", "stand")} alone.";
    }

    private string Describe(VariableCluster group)
    {
        VariableMember[] members = [.. MembersOf(group).OrderByDescending(member => member.SquaredLoading)];
        string[] along = NamesOf(members.Where(member => member.Reversed != true));
        string[] against = NamesOf(members.Where(member => member.Reversed == true));
        string reversed = against.Length == 0 ? "" : $"; in reverse, {NameList.Of(against, RoomForReversed)}";
        string shared = group.Homogeneity is double homogeneity
            ? $" One score holds {HtmlPage.Percent(homogeneity / group.Size)} of their variance."
            : "";
        int subgroups = partition.Subgroups.Count(subgroup => subgroup.Cluster == group.Cluster);
        string parts = subgroups == 0 ? "" : $" in {subgroups:N0} subgroups";
        return $"({group.Size:N0} variables{parts}): {NameList.Of(along, RoomForMembers)}{reversed}.{shared}";
    }

    private IEnumerable<string?[]> SearchRows() =>
        partition.Clusters.SelectMany(cluster => MembersOf(cluster).Select(member => SearchRow(cluster, member)));

    private string PlaceOf(Cluster cluster, VariableMember member)
    {
        if (cluster.Size == 1)
            return "alone";
        return _subgroups.Contains((member.Cluster, member.Subgroup)) ? $"{cluster}.{member.Subgroup}" : $"{cluster}";
    }

    private string?[] SearchRow(Cluster cluster, VariableMember member) =>
        [
            member.Name,
            PlaceOf(cluster, member),
            cluster.Size > 1 && member.SquaredLoading is double share ? HtmlPage.Percent(share) : null,
            _keep?.AdviceFor(member.Name),
        ];
}
