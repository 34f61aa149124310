namespace VarClust.Variables.Automatic;

/// <summary>The two ways in which groups become fewer.</summary>
internal sealed class Joining(Links links, Evidence evidence, Work work)
{
    // Two scores measure the same if they would correlate this much without their errors.
    private const double LeastTrueCorrelation = 0.7;

    // Dissolving a group is tried only if its members would bring the others this share of its evidence.
    private const double LeastShareRegained = 0.5;

    /// <summary>
    /// Joins groups whose scores measure the same, if their union is unidimensional. The closest pairs go first, and a
    /// group joins once in a sweep, since its union has other correlations.
    /// </summary>
    public List<Group> JoinAlike(List<Group> groups)
    {
        while (true)
        {
            HashSet<Group> joined = [];
            List<Group> unions = [];
            foreach ((Group first, Group second) in AlikePairs(groups))
            {
                work.Check();
                if (joined.Contains(first) || joined.Contains(second))
                    continue;

                Group union = Grown(first, second.Members);
                if (union.IsUnidimensional(evidence.Freedom))
                {
                    joined.UnionWith([first, second]);
                    unions.Add(union);
                }
            }

            if (unions.Count == 0)
                return groups;
            groups = [.. groups.Except(joined), .. unions];
        }
    }

    /// <summary>
    /// Dissolves a group whose members fit the other groups so well that the total evidence rises without it. Such a
    /// group is a chance cluster within a large one, or is made of the borders of two.
    /// </summary>
    public List<Group> DissolveNeedless(List<Group> groups)
    {
        if (groups.Count < 2)
            return groups;

        Placement[] nextBest = new Membership(links, evidence, work).NextBest(groups);
        Group?[] current = [.. groups];
        foreach (int index in Vectors.Sequence(groups.Count).OrderBy(index => Worth(groups[index])))
        {
            work.Check();
            Group group = groups[index];
            IGrouping<int, int>[] moves =
            [
                .. group.Members.GroupBy(member => nextBest[member].Group).Where(move => move.Key != Membership.Alone),
            ];
            bool isAsMeasured = current[index] == group && moves.All(move => current[move.Key] == groups[move.Key]);
            double toRegain = Worth(group) - Evidence.PenaltyOfPicking(group.Size, links.VariableCount);
            if (
                !isAsMeasured
                || moves.Length == 0
                || group.Members.Sum(member => nextBest[member].Evidence) < LeastShareRegained * toRegain
            )
                continue;

            Group[] grown = Array.ConvertAll(moves, move => Grown(groups[move.Key], move));
            double regained = grown.Sum(Worth) - moves.Sum(move => Worth(groups[move.Key]));
            if (regained <= toRegain || !grown.All(host => host.IsUnidimensional(evidence.Freedom)))
                continue;

            current[index] = null;
            for (int host = 0; host < moves.Length; host++)
                current[moves[host].Key] = grown[host];
        }

        return [.. current.OfType<Group>()];
    }

    private double Worth(Group group) => evidence.For(group, links.Layout);

    private Group Grown(Group group, IEnumerable<int> added) => new(links, [.. group.Members.Concat(added).Order()]);

    private IEnumerable<(Group First, Group Second)> AlikePairs(List<Group> groups)
    {
        List<(double Closeness, Group First, Group Second)> pairs = [];
        foreach ((int index, double[] correlations) in links.ScoreCorrelations(groups, work).Index())
        {
            Group group = groups[index];
            for (int earlier = 0; earlier < index; earlier++)
            {
                // Spearman's correction for attenuation.
                double closeness = Math.Abs(correlations[earlier]) / Math.Sqrt(group.Alpha * groups[earlier].Alpha);
                if (closeness > LeastTrueCorrelation)
                    pairs.Add((closeness, groups[earlier], group));
            }
        }

        return pairs.OrderByDescending(pair => pair.Closeness).Select(pair => (pair.First, pair.Second));
    }
}
