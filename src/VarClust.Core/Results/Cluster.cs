using VarClust.Groupings;
using VarClust.Results;

namespace VarClust;

/// <summary>One cluster of a <see cref="Partition"/>: a VariableCluster or an ObservationCluster.</summary>
public abstract class Cluster
{
    private const int MostDescribed = 3;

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

    /// <summary>
    /// The name that it was given, or else Cluster and its number, as its column of scores is called.
    /// </summary>
    public string Name => GivenName ?? ClusterNames.Default(Index);

    /// <summary>Its part of all rows or variables.</summary>
    public virtual double Share => (double)Size / _items.Count;

    /// <summary>What sets its rows apart, or its leading members.</summary>
    public virtual string Description => Wording.List(Leaders, MostDescribed);

    internal int Index { get; }

    internal string? GivenName { get; private set; }

    /// <summary>Whether any cluster of its partition has been named.</summary>
    internal bool HasNamedPeers { get; private set; }

    /// <summary>The members, the most typical first if that is known.</summary>
    internal virtual IReadOnlyList<string> Leaders => Members;

    /// <summary>The members' places among the <see cref="Peers"/>.</summary>
    internal ReadOnlySpan<int> Items => _grouping.Members(Index);

    /// <summary>The names that a view must tell this row's from.</summary>
    internal LabelList Peers => _items;

    public override string ToString() =>
        GivenName ?? string.Create(CultureInfo.InvariantCulture, $"Cluster {Index + 1}");

    internal Cluster Named(string? name)
    {
        var copy = (Cluster)MemberwiseClone();
        copy.GivenName = name;
        copy.HasNamedPeers = true;
        return copy;
    }
}
