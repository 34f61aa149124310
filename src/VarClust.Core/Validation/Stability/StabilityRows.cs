using VarClust.Groupings;
using VarClust.Validation.Agreement;

namespace VarClust.Validation.Stability;

/// <summary>Sums up the replicates of a bootstrap, as a row for each count or for each cluster.</summary>
internal static class StabilityRows
{
    private const int MostMembersListed = 10;

    // More than the widest view has room for.
    private const int MostMembersViewed = 200;

    public static PartitionStability[] PerCount(int[] counts, double[][] replicates, int seed) =>
        [.. counts.Select((count, level) => new PartitionStability(count, ValuesAt(level, replicates), seed))];

    public static ClusterStability[] PerCluster(ClusterResult result, int[] counts, double[][] replicates, int seed)
    {
        var rows = new List<ClusterStability>();
        foreach (int count in counts)
        {
            Grouping cut = result.GroupingAt(count);
            for (int cluster = 0; cluster < count; cluster++)
            {
                // A replicate has its values in the order of these rows.
                double[] jaccards = Array.FindAll(ValuesAt(rows.Count, replicates), value =>
                    value != ClusterAgreement.Absent
                );
                ReadOnlySpan<int> members = cut.Members(cluster);
                rows.Add(
                    new ClusterStability(count, cluster + 1, jaccards)
                    {
                        Size = members.Length,
                        Members = FirstNames(result.Subject.Items, members),
                        MemberNames = result.Subject.Items.Select(
                            members[..Math.Min(members.Length, MostMembersViewed)]
                        ),
                        Peers = result.Subject.Items,
                        Seed = seed,
                    }
                );
            }
        }

        // A variable that belongs to no group is no finding, however often it stays alone.
        return [.. rows.Where(row => row.Size > 1 || !result.Recipe.LeavesVariablesAlone)];
    }

    private static double[] ValuesAt(int position, double[][] replicates) =>
        Array.ConvertAll(replicates, values => values[position]);

    private static string FirstNames(LabelList items, ReadOnlySpan<int> members) =>
        members.Length > MostMembersListed
            ? string.Join(", ", items.Select(members[..MostMembersListed])) + ", ..."
            : string.Join(", ", items.Select(members));
}
