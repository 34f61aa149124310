using VarClust.Groupings;

namespace VarClust.Variables.Automatic;

/// <summary>
/// Finds the broad groups from the fine ones, as communities in the network of partial correlations.
/// </summary>
internal sealed class BroadSearch(Links links, Evidence evidence, BroadConstants constants, Work work)
{
    // Fewer variables than this are a pair of similar wordings, and no scale.
    private const int LeastPart = 3;

    private readonly Membership _membership = new(links, evidence, work);

    public List<Group> Run(List<Group> fine)
    {
        if (fine.Count == 0)
            return fine;

        work.Begin("Looking for broad groups");
        List<Group> grown = _membership.WithWeakFollowers(fine, constants.LeastShareOfLoading);
        Group[] largest = [.. grown.OrderByDescending(group => group.Size).Take(Nodes.MostNodes)];
        List<Group> broad = largest.Length < 2 ? grown : [.. Regrouped(largest), .. grown.Except(largest)];
        bool hasChanged = !broad.ToHashSet().SetEquals(fine);
        return hasChanged ? _membership.WithWeakFollowers(broad, constants.LeastShareOfLoading) : fine;
    }

    /// <summary>
    /// The fine groups, with those joined whose broad group has no second dimension. With few rows and many variables,
    /// one unusual row can start a split that chance then keeps going.
    /// </summary>
    public List<Group> WithoutChanceSplits(List<Group> fine, List<Group> broad)
    {
        int[] broadOf = Membership.LabelsOf(broad, links.VariableCount);
        int HostOf(Group group) => group.Members.CountBy(member => broadOf[member]).MaxBy(count => count.Value).Key;

        List<Group> kept = [];
        foreach (IGrouping<int, Group> parts in fine.GroupBy(HostOf))
        {
            work.Check();
            bool isOne = parts.Key != Membership.Alone && parts.Count() > 1 && IsFlat(broad[parts.Key]);
            kept.AddRange(isOne ? [new Group(links, [.. parts.SelectMany(part => part.Members).Order()])] : parts);
        }

        return kept;
    }

    // λ₁/n is what one row brings to the score.
    private bool IsFlat(Group group) =>
        group.Second.Value <= group.ChanceOfSecond(evidence.Freedom) + (group.TopEigenvalue / evidence.RowCount);

    private List<Group> Regrouped(Group[] groups)
    {
        var nodes = Nodes.Of(links, groups, work);
        if (RelatednessOf(nodes, nodes.Groups).ConnectedSets().Count == groups.Length)
            return [.. groups];

        Matrix<double> network = PartialNetwork.Of(nodes, evidence.RowCount, constants.Ridge, work);
        var modularity = new Modularity(network, Array.ConvertAll(nodes.Members, members => members.Length), work);
        Grouping clusters = nodes.AreVariables ? Split(groups, nodes, modularity) : nodes.Groups;
        while (true)
        {
            clusters = MergeRelated(nodes, clusters, modularity);
            Grouping moved = nodes.AreVariables ? modularity.Move(clusters) : clusters;
            if (moved.ClusterOf.SequenceEqual(clusters.ClusterOf))
                break;
            clusters = moved;
        }

        clusters = JoinSame(nodes, clusters);
        int[][] members = Array.ConvertAll(Vectors.Sequence(clusters.Count), at =>
            nodes.VariablesOf(clusters.Members(at))
        );
        return Group.AllOf(links, members, groups, work);
    }

    // Under a strong general factor, as in tests of ability, one fine group may hold several scales.
    private Grouping Split(Group[] groups, Nodes nodes, Modularity modularity)
    {
        Relatedness relatedness = RelatednessOf(nodes, nodes.Groups);
        int[] divisible = Rows.Where(groups.Length, index =>
            groups[index].Size >= 2 * LeastPart
            && relatedness.HasRelative(index)
            && groups[index].Second.Value > groups[index].ChanceOfSecond(evidence.Freedom)
        );
        if (divisible.Length == 0)
            return nodes.Groups;

        int[] communityOf = Communities(nodes, modularity).ClusterOf;
        int[] labels = [.. nodes.Groups.ClusterOf];
        int nextLabel = groups.Length;
        foreach (int index in divisible)
        {
            foreach (
                IGrouping<int, int> part in nodes.Groups.Members(index).ToArray().GroupBy(node => communityOf[node])
            )
            {
                if (part.Count() < LeastPart || groups[index].Size - part.Count() < LeastPart)
                    continue;
                foreach (int node in part)
                    labels[node] = nextLabel;
                nextLabel++;
            }
        }

        return new(labels);
    }

    private static Grouping Communities(Nodes nodes, Modularity modularity)
    {
        var clusters = new Grouping(Vectors.Sequence(nodes.Count));
        while (true)
        {
            Grouping moved = modularity.Move(clusters);
            clusters = modularity.Merge(moved, leastLinkRatio: 0, (_, _) => true);
            if (clusters.Count == moved.Count)
                return clusters;
        }
    }

    private Grouping MergeRelated(Nodes nodes, Grouping clusters, Modularity modularity)
    {
        while (true)
        {
            Grouping merged = modularity.Merge(
                clusters,
                constants.LeastLinkRatio,
                RelatednessOf(nodes, clusters).AreRelated
            );
            if (merged.Count == clusters.Count)
                return clusters;
            clusters = merged;
        }
    }

    // Modularity is relative, and finds parts even in a single scale.
    private Grouping JoinSame(Nodes nodes, Grouping clusters)
    {
        Relatedness relatedness = RelatednessOf(nodes, clusters);
        Grouping sets = relatedness.ConnectedSets();
        int[] joined = Vectors.Sequence(clusters.Count);
        for (int set = 0; set < sets.Count; set++)
        {
            ReadOnlySpan<int> parts = sets.Members(set);
            if (parts.Length < 2 || relatedness.MeanAmong(parts) <= constants.SameCorrelation)
                continue;
            foreach (int part in parts)
                joined[part] = parts[0];
        }

        return new(Rows.Take(joined, clusters.ClusterOf));
    }

    private Relatedness RelatednessOf(Nodes nodes, Grouping clusters) =>
        new(nodes, clusters, evidence.RowCount, constants.LeastCorrelation);
}
