using VarClust.Restarts;
using VarClust.Variables.VarClus;

namespace VarClust.Variables.Automatic;

/// <summary>
/// Finds the fine groups, which chance cannot explain. A round splits the groups that are not unidimensional, adds
/// seeds, settles the members, joins the groups that measure the same, dissolves needless ones, and settles again.
/// </summary>
internal sealed class GroupSearch(Links links, Evidence evidence, Work work)
{
    private const int MostRounds = 100;
    private const int MostPasses = 15;

    // In the first passes all variables move at once. Those that still move after that are mostly trading places.
    private const int HastyPasses = 3;

    // Rounds that end with no more groups and members than ever before only shuffle the doubtful variables.
    private const int MostIdleRounds = 3;

    private readonly Seeds _seeds = new(links, evidence, work);
    private readonly Membership _membership = new(links, evidence, work);
    private readonly Joining _joining = new(links, evidence, work);
    private List<Group> _groups = [];

    public (List<Group> Groups, SearchReport Report) Run()
    {
        int rounds = 0;
        int idleRounds = 0;
        int mostFound = 0;
        bool isSettled = false;
        while (!isSettled && idleRounds < MostIdleRounds && rounds < MostRounds)
        {
            rounds++;
            work.Begin($"Looking for groups: {_groups.Count:N0} so far");
            isSettled = !Round(_seeds.InSample) && !(HasManyLone() && Round(_seeds.AmongStrongest));

            int found = _groups.Count + _groups.Sum(group => group.Size);
            idleRounds = found > mostFound ? 0 : idleRounds + 1;
            mostFound = Math.Max(mostFound, found);
        }

        return (_groups, new(rounds, isSettled));
    }

    /// <returns>Whether anything changed.</returns>
    private bool Round(Func<int[], List<int[]>> findSeeds)
    {
        int[] before = Clusters();
        int[] lone = Lone();
        Regroup([.. _groups.SelectMany(PartsOf), .. lone.Length < 2 ? [] : findSeeds(lone)]);
        Settle();
        SettleIfFewer(_joining.JoinAlike(_groups));
        SettleIfFewer(_joining.DissolveNeedless(_groups));
        return !Clusters().SequenceEqual(before);
    }

    private int[] Lone()
    {
        int[] labels = Membership.LabelsOf(_groups, links.VariableCount);
        return Rows.Where(labels.Length, variable => labels[variable] == Membership.Alone);
    }

    private bool HasManyLone() => links.Layout.ColumnsOf(Lone()).Length > Seeds.MostColumns;

    private int[] Clusters() => Membership.ClustersOf(_groups, links.VariableCount);

    private IEnumerable<int[]> PartsOf(Group group)
    {
        if (group.IsUnidimensional(evidence.Freedom))
            return [group.Members];

        double[] second = group.Second.Vector[..group.Size];
        int[] sides = RotatedSplit.Of(group.First, group.TopEigenvalue, second, group.Second.Value, _ => 1);
        return
        [
            .. Vectors.Sequence(2).Select(side => group.Members.Where((_, member) => sides[member] == side).ToArray()),
        ];
    }

    /// <returns>Whether any group changed.</returns>
    private bool Regroup(IEnumerable<int[]> memberLists)
    {
        List<Group> groups = Group.AllOf(links, memberLists, _groups, work);
        bool hasChanged = !groups.SequenceEqual(_groups);
        _groups = groups;
        return hasChanged;
    }

    private void SettleIfFewer(List<Group> groups)
    {
        if (groups.Count == _groups.Count)
            return;

        _groups = groups;
        Settle();
    }

    private void Settle()
    {
        do
        {
            for (int pass = 0; pass < MostPasses && _groups.Count > 0; pass++)
            {
                if (!Regroup(_membership.Reassign(_groups, isCareful: pass >= HastyPasses)))
                    break;
            }
        } while (DropUnreal());
    }

    // The surest groups go first, and each next one was picked only from the variables that they leave.
    private bool DropUnreal()
    {
        int pool = links.VariableCount;
        HashSet<Group> real = [];
        foreach (Group group in _groups.OrderByDescending(group => evidence.For(group, links.Layout)))
        {
            if (!evidence.IsReal(group, links.Layout, pool))
                continue;
            real.Add(group);
            pool -= group.Size;
        }

        return _groups.RemoveAll(group => !real.Contains(group)) > 0;
    }
}
