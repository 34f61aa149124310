using VarClust.Groupings;

namespace VarClust;

/// <summary>One cluster of a <see cref="Partition"/>: a VariableCluster or an ObservationCluster.</summary>
public abstract class Cluster
{
    private readonly LabelList _items;
    private readonly Grouping _grouping;

    private protected Cluster(LabelList items, Grouping grouping, int index)
    {
        _items = items;
        _grouping = grouping;
        Index = index;
    }

    // Each kind declares these again after its number, because PowerShell lists a type's own properties first.
    public virtual int Size => _grouping.Members(Index).Length;

    public virtual IReadOnlyList<string> Members => field ??= _items.Select(_grouping.Members(Index));

    internal int Index { get; }

    /// <summary>The members' places among the <see cref="Peers"/>.</summary>
    internal ReadOnlySpan<int> Items => _grouping.Members(Index);

    /// <summary>The names that a view must tell this row's from.</summary>
    internal LabelList Peers => _items;

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"Cluster {Index + 1}");
}
