using VarClust.Groupings;
using VarClust.Results;

namespace VarClust;

/// <summary>A cluster of rows.</summary>
public sealed class ObservationCluster : Cluster
{
    private const int MostKnown = 60;

    private readonly ClusterSubject _subject;

    internal ObservationCluster(ClusterSubject subject, Grouping grouping, int index)
        : base(subject.Items, grouping, index)
    {
        _subject = subject;
        Size = subject.SizeOf(grouping.Members(index));
    }

    public int Cluster => Index + 1;

    /// <summary>The number of rows, each as often as its frequency says.</summary>
    public override int Size { get; }

    /// <summary>
    /// The rows' squared distances from their centre, with all rows' weights summing to 1. Null without the rows.
    /// </summary>
    public double? Inertia { get; internal init; }

    /// <summary>For a cluster of a divisive tree, the conditions that lead to it.</summary>
    public string? Rule { get; internal init; }

    public override IReadOnlyList<string> Members => base.Members;

    public override double Share => (double)Size / _subject.CountedItems;

    public override string Description => field ??= Describe?.Invoke() ?? base.Description;

    /// <summary>Whether its rows have names, and are few enough to be known by them.</summary>
    internal bool HasKnownMembers => _subject.Origin.IdColumn is not null && _subject.Items.Count <= MostKnown;

    /// <summary>Null where its centre is not known.</summary>
    internal Func<string>? Describe { get; init; }
}
