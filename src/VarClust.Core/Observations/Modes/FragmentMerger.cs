using VarClust.Groupings;

namespace VarClust.Observations.Modes;

/// <summary>
/// Joins fragments of clusters in Ward's order, but never across a valley. Two groups that were kept apart are tested
/// again when either has grown.
/// </summary>
internal sealed class FragmentMerger
{
    /// <summary>Fewer rows than this, far from all others, are outliers and no cluster.</summary>
    public const int FewestRows = 4;

    // Outliers lie further from a group's centre than this many times its root mean square radius.
    private const double OutlierRadii = 3;

    // Or joining them to any fragment costs this many times what is usual.
    private const double StrayCost = 5;

    // The halves of a cluster are at most this many of the usual deviations apart.
    private const double HalvesApart = 3.5;
    private const int MostRowsInHalves = 40;
    private const int FewestToCompare = 4;

    private readonly double[][] _points;
    private readonly HashSet<Group> _live = [];
    private readonly PriorityQueue<(Group First, Group Second), (double Cost, int Arrival)> _pairs = new();
    private readonly List<Group> _groups = [];
    private int _arrivals;

    private FragmentMerger(double[][] points) => _points = points;

    /// <summary>The members of each cluster, largest first. Outliers are in none.</summary>
    public static int[][] Merge(double[][] points, Grouping fragments, Work work)
    {
        var merger = new FragmentMerger(points);
        Group[] all = Array.ConvertAll(Vectors.Sequence(fragments.Count), fragment => new Group(
            fragments.Members(fragment).ToArray(),
            points
        ));
        foreach (Group fragment in WithoutStrays(all))
            merger.Add(fragment);
        merger.Run(work);
        merger.JoinHalves();
        return
        [
            .. merger
                ._groups.Where(group => merger._live.Contains(group) && group.Size >= FewestRows)
                .OrderByDescending(group => group.Size)
                .Select(group => group.Members),
        ];
    }

    // Scattered outliers would otherwise join each other, and then make a bridge between clusters.
    private static IEnumerable<Group> WithoutStrays(Group[] fragments)
    {
        if (fragments.Length < 2)
            return fragments;

        double[] costs = Array.ConvertAll(fragments, fragment =>
            fragments.Where(other => other != fragment).Min(other => WardCost(fragment, other))
        );
        double usual = costs.Order().ElementAt(costs.Length / 2);
        return fragments.Where((fragment, i) => fragment.Size >= FewestRows || costs[i] <= StrayCost * usual);
    }

    private static double WardCost(Group first, Group second) =>
        Points.SquaredDistance(first.Centre, second.Centre) * first.Size * second.Size / (first.Size + second.Size);

    private static bool AreApart(Group first, Group second)
    {
        Group smaller = first.Size <= second.Size ? first : second;
        Group larger = first.Size <= second.Size ? second : first;
        if (larger.Size < FewestRows)
            return false;
        if (smaller.Size < FewestRows)
            return Points.SquaredDistance(smaller.Centre, larger.Centre)
                > OutlierRadii * OutlierRadii * larger.Variance;

        return Discriminant.Project(first.Places, second.Places) is (double[] low, double[] high)
            && Valley.Separates(low, high);
    }

    private void Run(Work work)
    {
        while (_pairs.TryDequeue(out (Group First, Group Second) pair, out _))
        {
            work.Check();
            if (!_live.Contains(pair.First) || !_live.Contains(pair.Second) || AreApart(pair.First, pair.Second))
                continue;

            Join(pair.First, pair.Second);
        }
    }

    /// <summary>
    /// Among many small clusters, some have a gap by chance. Their halves are closer than the table's other clusters
    /// are wide.
    /// </summary>
    private void JoinHalves()
    {
        Group[] clusters = [.. _groups.Where(group => _live.Contains(group) && group.Size >= FewestRows)];
        if (clusters.Length < FewestToCompare)
            return;

        double usual = clusters.Select(group => group.Variance).Order().ElementAt(clusters.Length / 2);
        foreach ((int index, Group first) in clusters.Index())
        {
            foreach (Group second in clusters.Skip(index + 1))
            {
                double ofChance = (1.0 / first.Size) + (1.0 / second.Size);
                double reach = usual * (ofChance + (HalvesApart * HalvesApart / first.Centre.Length));
                bool areSmall = first.Size + second.Size <= MostRowsInHalves;
                bool areClose = Points.SquaredDistance(first.Centre, second.Centre) < reach;
                if (areSmall && areClose && _live.Contains(first) && _live.Contains(second))
                    Join(first, second);
            }
        }
    }

    private void Join(Group first, Group second)
    {
        _live.Remove(first);
        _live.Remove(second);
        Add(new Group([.. first.Members, .. second.Members], _points));
    }

    private void Add(Group added)
    {
        foreach (Group other in _groups.Where(_live.Contains))
        {
            _pairs.Enqueue((other, added), (WardCost(added, other), _arrivals));
            _arrivals++;
        }

        _groups.Add(added);
        _live.Add(added);
    }

    private sealed class Group
    {
        public Group(int[] members, double[][] points)
        {
            Members = members;
            Places = Rows.Take(points, members);
            Centre = Points.Mean(Places);
            Variance = Places.Average(place => Points.SquaredDistance(place, Centre));
        }

        public int[] Members { get; }

        public double[][] Places { get; }

        public double[] Centre { get; }

        public double Variance { get; }

        public int Size => Members.Length;
    }
}
