namespace VarClust.Groupings;

/// <summary>
/// The parts into which a finer grouping cuts each cluster. A fine cluster that lies across a border gives a part on
/// each side.
/// </summary>
internal sealed class Subgrouping
{
    public Subgrouping(Grouping broad, Grouping fine)
    {
        Fine = fine;
        NumberOf = new int[broad.ClusterOf.Length];
        int[] partOf = new int[NumberOf.Length];
        int partCount = 0;
        for (int cluster = 0; cluster < broad.Count; cluster++)
        {
            int[] members = broad.Members(cluster).ToArray();
            var own = Grouping.GroupsFirst(Compact(Rows.Take(fine.ClusterOf, members)));
            for (int i = 0; i < members.Length; i++)
            {
                NumberOf[members[i]] = own.ClusterOf[i] + 1;
                partOf[members[i]] = partCount + own.ClusterOf[i];
            }

            partCount += own.Count;
        }

        Parts = Grouping.AsNumbered(partOf);
    }

    public Grouping Fine { get; }

    /// <summary>In order of their cluster, and then of their number.</summary>
    public Grouping Parts { get; }

    /// <summary>Each item's part within its cluster, from 1. Parts of one item come last.</summary>
    public int[] NumberOf { get; }

    // Keeps the work in proportion to the cluster, however many fine clusters there are.
    private static int[] Compact(int[] labels)
    {
        Dictionary<int, int> numbers = [];
        return Array.ConvertAll(labels, label =>
            numbers.TryAdd(label, numbers.Count) ? numbers.Count - 1 : numbers[label]
        );
    }
}
