namespace VarClust.Options;

/// <summary>Options that mean the same to several methods.</summary>
internal static class CommonOptions
{
    public static readonly Option<int> ClusterCount = new("ClusterCount");

    public static readonly Option<int> StartCount = new("StartCount") { Allows = count => count >= 0 };

    public static readonly Option<int> Seed = new("Seed");

    /// <summary>Each item's cluster in the partition that a search starts from.</summary>
    public static readonly Option<int[]> Initial = new("Initial");

    public static readonly Option<bool> NoScale = new("NoScale") { NeedsRows = true };

    public static readonly Option<bool> Balance = new("Balance") { NeedsRows = true };

    /// <summary>The linkages that need only the dissimilarities of pairs.</summary>
    public static readonly Option<Linkage> PairLinkage = new("Linkage")
    {
        Allows = linkage => linkage != Linkage.Joint,
    };

    /// <summary>The count of a search from random starts, which cannot do without one.</summary>
    public static int RequireClusterCount(this OptionValues values) =>
        values.Get(ClusterCount)
        ?? throw ClusterException.BadArgument(
            "ClusterCountRequired",
            "Say how many clusters to find with -ClusterCount, or give an -InitialPartition.",
            ClusterCount.Name
        );
}
