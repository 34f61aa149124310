using VarClust.Groupings;
using VarClust.Restarts;
using VarClust.Results;

namespace VarClust;

/// <summary>Variables or rows in a fixed number of clusters.</summary>
public sealed class Partition : ClusterResult
{
    private IReadOnlyList<Cluster>? _named;

    internal Partition(ClusterSubject subject, Recipe recipe, Grouping grouping, PartitionSummary summary)
        : base(subject, recipe)
    {
        Grouping = grouping;
        Summary = summary;
    }

    public int ClusterCount => Grouping.Count;

    /// <summary>Why there are this many clusters, if the method found the count; null if it was given.</summary>
    public string? CountReason { get; internal init; }

    /// <summary>How well the clusters of rows stand apart, if the Automatic method found them.</summary>
    public Separation? Separation { get; internal init; }

    /// <summary>Of variables: the number of clusters with two members or more.</summary>
    public int? GroupCount => Kind == ClusterKind.Variable ? Grouping.GroupCount : null;

    public IReadOnlyList<Cluster> Clusters => _named ?? Summary.Clusters;

    /// <summary>The tight parts of the broad groups that have two or more. Empty if there is only one level.</summary>
    public IReadOnlyList<VariableSubgroup> Subgroups => Summary.Subgroups;

    /// <summary>Of variables: the sum of the clusters' top eigenvalues.</summary>
    public double? Homogeneity => Summary.Homogeneity;

    /// <summary>Of variables: 0 for one cluster, 1 when every variable stands alone.</summary>
    public double? CohesionGain => Summary.CohesionGain;

    /// <summary>Of rows: the share of the total inertia that lies between the clusters.</summary>
    public double? ExplainedInertia => Summary.ExplainedInertia;

    /// <summary>Of a search with random starts: the seed that repeats it.</summary>
    public int? Seed => Recipe.RandomSeed;

    /// <summary>Of an iterative method: how many passes its best start took.</summary>
    public int? Iterations => Search?.Iterations;

    /// <summary>Of an iterative method: whether its best start stopped because nothing moved.</summary>
    public bool? Converged => Search?.Converged;

    /// <summary>What the method decided by itself, such as how it met heavy tails or a wild row.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    internal SearchReport? Search { get; init; }

    /// <summary>What gives a row its cluster, where that is not the nearest of the clusters' own centres.</summary>
    internal Regions? Regions { get; init; }

    /// <summary>Each cluster's given name, or null; null if none has one.</summary>
    internal string?[]? Names { get; private set; }

    internal Grouping Grouping { get; }

    internal PartitionSummary Summary { get; }

    internal override bool HasOneCount => true;

    public override string ToString() => Recipe.LeavesVariablesAlone ? GroupsText() : ClustersText();

    /// <summary>A copy whose clusters have these names, where null is none.</summary>
    internal Partition Renamed(string?[] names)
    {
        if (ClusterNames.Objection(names, Kind) is string objection)
            throw ClusterException.BadArgument("InvalidClusterName", $"Choose another -Name: {objection}.", names);

        var copy = (Partition)MemberwiseClone();
        copy.Names = Array.TrueForAll(names, name => name is null) ? null : names;
        copy._named = copy.Names is null
            ? null
            : Summary.Clusters.Select((cluster, index) => cluster.Named(names[index])).ToArray().AsReadOnly();
        return copy;
    }

    /// <summary>Only the groups, where the method leaves variables alone and found any group.</summary>
    internal Cluster[] ClustersToShow() =>
        Recipe.LeavesVariablesAlone && GroupCount > 0
            ? [.. Clusters.Where(cluster => cluster.Size > 1)]
            : [.. Clusters];

    internal override int ChooseCount(int? asked) => asked is null ? ClusterCount : throw NoOtherCount();

    internal override int[] ChooseCounts(int[]? asked, Func<ClusterTree, IEnumerable<int>> defaultsOfTree) =>
        asked is null ? [ClusterCount] : throw NoOtherCount();

    internal override Partition PartitionAt(int? asked, Work work) => asked is null ? this : throw NoOtherCount();

    internal override Grouping GroupingAt(int clusterCount) => Grouping;

    internal override int[] Cut(int clusterCount) => Grouping.ClusterOf;

    private static ClusterException NoOtherCount() =>
        ClusterException.NotApplicable("ClusterCount", "a partition, which has one count");

    private string ClustersText() =>
        $"{Method} partition of {ItemCountText} into {Wording.Count(ClusterCount, "cluster")}"
        + (CohesionGain is double gain ? $", cohesion gain {Wording.Percent(gain)}" : "")
        + (ExplainedInertia is double share ? $", explaining {Wording.Percent(share)} of the inertia" : "");

    private string GroupsText()
    {
        int groups = GroupCount!.Value;
        int alone = ClusterCount - groups;
        string found = groups == 0 ? "no groups" : Wording.Count(groups, "group");
        string rest = groups > 0 && alone > 0 ? $", and {Wording.Count(alone, "variable")} alone" : "";
        return $"{Method} partition of {ItemCountText}: {found}{rest}";
    }
}
