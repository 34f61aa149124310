using VarClust.Groupings;

namespace VarClust.Results;

/// <summary>
/// A partition as a user gives it: a Partition, whose items are matched by name, or a plain list, matched by position.
/// </summary>
internal sealed class Labeling
{
    private const int MostNamesListed = 10;

    private readonly LabelList? _items;

    public Labeling(Partition partition)
    {
        _items = partition.Subject.Items;
        Grouping = partition.Grouping;
        Frequencies = partition.Subject.Frequencies;
        ClusterNames = LabelList.Numbered(partition.ClusterCount).All;
    }

    /// <param name="labels">Each item's cluster.</param>
    /// <param name="items">The items' names, if known.</param>
    public Labeling(IReadOnlyList<string> labels, IReadOnlyList<string>? items = null)
    {
        var numbers = new Dictionary<string, int>(StringComparer.Ordinal);
        int[] clusters = new int[labels.Count];
        for (int item = 0; item < labels.Count; item++)
        {
            numbers.TryAdd(labels[item], numbers.Count);
            clusters[item] = numbers[labels[item]];
        }

        _items = items is null ? null : new LabelList(items);
        Grouping = new Grouping(clusters);
        ClusterNames = [.. numbers.Keys];
    }

    public Grouping Grouping { get; }

    public double[]? Frequencies { get; }

    public IReadOnlyList<string> ClusterNames { get; }

    /// <summary>The frequencies, if any, in the order of the other labeling's items.</summary>
    public double[]? FrequenciesAlignedWith(Labeling other)
    {
        if (Frequencies is null || _items is null || other._items is null)
            return Frequencies;

        var byName = _items.All.Zip(Frequencies).ToDictionary(StringComparer.Ordinal);
        return [.. other._items.All.Select(name => byName[name])];
    }

    /// <summary>Each item's cluster, in the order of the other labeling's items.</summary>
    public int[] AlignedWith(Labeling other, string ownName, string otherName) =>
        AlignedWith(other._items, other.Grouping.ClusterOf.Length, ownName, otherName);

    public int[] AlignedWith(LabelList? items, int count, string ownName, string otherName) =>
        _items is null || items is null || ReferenceEquals(_items, items)
            ? MatchByPosition(count, ownName, otherName)
            : MatchByName(_items, items, ownName, otherName);

    private static string OnlyIn(string side, string[] names) =>
        names.Length == 0 ? "" : $" Only in {side}: {Wording.QuotedList(names, MostNamesListed)}.";

    private static ClusterException DifferentItems(string message, string ownName) =>
        ClusterException.BadArgument("DifferentItems", message, ownName);

    private int[] MatchByPosition(int count, string ownName, string otherName)
    {
        int[] clusters = Grouping.ClusterOf;
        if (clusters.Length == count)
            return clusters;

        throw DifferentItems(
            $"There are {Wording.Count(clusters.Length, "item")} in {ownName} and {count:N0} in {otherName}. "
                + "A list needs one label for each item, in order.",
            ownName
        );
    }

    private int[] MatchByName(LabelList own, LabelList other, string ownName, string otherName)
    {
        var positions = new Dictionary<string, int>(StringComparer.Ordinal);
        for (int item = 0; item < own.Count; item++)
        {
            if (!positions.TryAdd(own[item], item))
                throw DifferentItems($"{Wording.Quote(own[item])} occurs twice in {ownName}.", ownName);
        }

        string[] onlyOther = [.. other.All.Where(name => !positions.ContainsKey(name))];
        string[] onlyOwn = [.. own.All.Except(other.All, StringComparer.Ordinal)];
        if (onlyOther.Length + onlyOwn.Length == 0)
            return [.. other.All.Select(name => Grouping.ClusterOf[positions[name]])];

        throw DifferentItems(
            $"The items of {ownName} and {otherName} differ.{OnlyIn(ownName, onlyOwn)}{OnlyIn(otherName, onlyOther)}",
            ownName
        );
    }
}
