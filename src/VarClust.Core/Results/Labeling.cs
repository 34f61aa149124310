using VarClust.Groupings;

namespace VarClust.Results;

/// <summary>A partition as a user gives it: a Partition, whose items are matched by name, or a plain list, matched by position.</summary>
internal sealed class Labeling
{
    private readonly LabelList? _items;

    public Labeling(Partition partition)
    {
        (_items, Grouping) = (partition.Subject.Items, partition.Grouping);
        ClusterNames = LabelList.Numbered(partition.ClusterCount).All;
    }

    /// <param name="labels">Each item's cluster.</param>
    /// <param name="items">The items' names, if known.</param>
    public Labeling(IReadOnlyList<string> labels, IReadOnlyList<string>? items = null)
    {
        var numbers = new Dictionary<string, int>(StringComparer.Ordinal);
        int[] clusters =
        [
            .. labels.Select(label => numbers.TryAdd(label, numbers.Count) ? numbers.Count - 1 : numbers[label]),
        ];
        (_items, Grouping, ClusterNames) = (
            items is null ? null : new LabelList(items),
            new Grouping(clusters),
            [.. numbers.Keys]
        );
    }

    public Grouping Grouping { get; }

    public IReadOnlyList<string> ClusterNames { get; }

    /// <summary>Each item's cluster, in the order of the other labeling's items.</summary>
    public int[] AlignedWith(Labeling other, string ownName, string otherName) =>
        AlignedWith(other._items, other.Grouping.ClusterOf.Length, ownName, otherName);

    public int[] AlignedWith(LabelList? items, int count, string ownName, string otherName)
    {
        int[] clusters = Grouping.ClusterOf;
        if (_items is null || items is null || ReferenceEquals(_items, items))
        {
            return clusters.Length == count
                ? clusters
                : throw ClusterException.BadArgument(
                    "DifferentItems",
                    $"There are {Wording.Count(clusters.Length, "item")} in {ownName} and {count:N0} in {otherName}. A list needs one label for each item, in order.",
                    ownName
                );
        }

        var positions = new Dictionary<string, int>(StringComparer.Ordinal);
        for (int item = 0; item < _items.Count; item++)
        {
            if (!positions.TryAdd(_items[item], item))
                throw ClusterException.BadArgument(
                    "DifferentItems",
                    $"{Wording.Quote(_items[item])} occurs twice in {ownName}.",
                    ownName
                );
        }

        string[] onlyOther = [.. items.All.Where(name => !positions.ContainsKey(name))],
            onlyOwn = [.. _items.All.Except(items.All, StringComparer.Ordinal)];
        if (onlyOther.Length + onlyOwn.Length == 0)
            return [.. items.All.Select(name => clusters[positions[name]])];

        static string Only(string[] names, string side) =>
            names.Length == 0 ? "" : $" Only in {side}: {Wording.QuotedList(names, 10)}.";
        throw ClusterException.BadArgument(
            "DifferentItems",
            $"The items of {ownName} and {otherName} differ.{Only(onlyOwn, ownName)}{Only(onlyOther, otherName)}",
            ownName
        );
    }
}
