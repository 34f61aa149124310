using VarClust.Variables;

namespace VarClust.IO.Text;

/// <summary>Groups of variables whose names are too long for a table: each name gets a line of its own.</summary>
internal static class TextGroups
{
    private const int MostListed = 4;
    private const string Indent = "    ";

    // A name that takes more than this share of the line leaves a table's two columns of names only stubs.
    private const double MostOfLine = 0.25;

    public static bool AreNeeded(Partition partition, int width) =>
        partition.Summary is VariableSummary && ShortNames.Of(partition.Subject.Items).Widest > MostOfLine * width;

    public static IEnumerable<string> Draw(Partition partition, int width)
    {
        string start = SharedStart.Of([.. partition.Subject.Items.All]);
        var names = new ShortNames(partition.Subject.Items.All.Select(name => name[start.Length..]));
        IEnumerable<string> Lines(IReadOnlyList<string> members, IReadOnlyList<string> reversed)
        {
            // "And 1 more" would save nothing.
            int listed = members.Count == MostListed + 1 ? members.Count : MostListed;
            foreach (string member in members.Take(listed))
                yield return Indent[1..]
                    + (reversed.Contains(member) ? '-' : ' ')
                    + names.Fit(member[start.Length..], width - Indent.Length);
            if (members.Count > listed)
                yield return $"{Indent}and {members.Count - listed:N0} more";
        }

        List<string> lines =
            start.Length == 0 ? [] : TextLines.Wrap(TextCells.Printable($"Every name starts with {start}"), width);
        Cluster[] shown = partition.ClustersToShow();
        foreach (
            VariableCluster group in partition.GroupCount == 0 && partition.Recipe.LeavesVariablesAlone
                ? []
                : shown.Cast<VariableCluster>()
        )
            lines.AddRange([
                "",
                .. TextLines.Wrap(Heading(partition, group), width),
                .. Lines(group.Leaders, group.ReversedMembers),
            ]);

        string[] alone = [.. partition.Clusters.Except(shown).Select(cluster => cluster.Members[0])];
        return alone.Length == 0 ? lines : [.. lines, "", "Alone:", .. Lines(alone, [])];
    }

    private static string Heading(Partition partition, VariableCluster group)
    {
        string name = group.GivenName is null ? "" : $", {TextCells.Printable(group.GivenName)}";
        int subgroups = partition.Subgroups.Count(subgroup => subgroup.Cluster == group.Cluster);
        string parts = subgroups == 0 ? "" : $" in {subgroups} subgroups";
        string shared =
            group.Size == 1 ? "" : FormattableString.Invariant($", {100 * group.Homogeneity / group.Size:0}% shared");
        return $"Cluster {group.Cluster}{name}: {Wording.Count(group.Size, "variable")}{parts}{shared}";
    }
}
