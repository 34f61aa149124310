using System.Diagnostics.CodeAnalysis;
using VarClust.Groupings;

namespace VarClust.IO.Saving;

/// <summary>Checks on the parts of a saved file. A failure is reported as damage to the member that is named.</summary>
internal static class Soundness
{
    /// <summary>The greatest height or dissimilarity. Sums of their squares stay finite.</summary>
    public const double LargestHeight = 1e150;

    public static void Check([DoesNotReturnIf(false)] bool isSound, string member)
    {
        if (!isSound)
            throw Damaged(member);
    }

    public static InvalidDataException Damaged(string member) => new($"its {member} cannot be right");

    public static LabelList CheckedLabels(string[] labels, string member)
    {
        Check(labels.Length > 0 && !labels.Contains(null), member);
        return new(labels.AsReadOnly());
    }

    /// <summary>
    /// The clusters must be numbered from 0 in order of their first item, or so with those of one item last.
    /// </summary>
    public static Grouping CheckedGrouping(int[]? labels, int itemCount, string member)
    {
        Check(labels?.Length == itemCount && labels.All(label => label >= 0 && label < itemCount), member);
        var grouping = new Grouping(labels);
        if (!grouping.ClusterOf.SequenceEqual(labels))
            grouping = Grouping.GroupsFirst(labels);
        Check(grouping.ClusterOf.SequenceEqual(labels), member);
        return grouping;
    }
}
