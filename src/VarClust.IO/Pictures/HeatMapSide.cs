using VarClust.Groupings;
using VarClust.Variables;

namespace VarClust.IO.Pictures;

/// <summary>The order of the items along one side of a heat map: a band each, or averaged into blocks.</summary>
/// <param name="Bands">From the top, or from the left.</param>
/// <param name="Labels">One for each band; null if there is no room for them.</param>
/// <param name="Tree">The tree of the items, if they stand in its leaf order.</param>
internal sealed record HeatMapSide(HeatMapBand[] Bands, string[]? Labels, Dendrogram? Tree)
{
    public const int MostBlocks = 160;

    // Smaller clusters are pooled.
    private const int MostClusters = 60;
    private const int FewestBlocksEach = 2;

    /// <summary>A run of bands in one cluster, or in none.</summary>
    public sealed record Section(int? Cluster, int Start, int Length, int Size);

    /// <summary>What the items in no band of a cluster are called; null if they have no name.</summary>
    public string? RestName { get; init; }

    public bool IsAveraged => Bands.Any(band => band.IsCollapsed);

    public static HeatMapSide Of(Partition partition, int mostLabels)
    {
        Dendrogram? tree = partition.Tree?.PlainShape;
        int[] clusterOf = partition.Grouping.ClusterOf;
        bool isLabelled = clusterOf.Length <= mostLabels;
        int[] order = tree?.LeafOrder ?? Vectors.Sequence(clusterOf.Length);
        if (isLabelled && tree is not null)
            return Labelled(order, partition.Subject.Items, item => clusterOf[item], tree);

        // Clusters that are neighbours in the tree stay so.
        var rankOf = order
            .Select(item => clusterOf[item])
            .Distinct()
            .Index()
            .ToDictionary(cluster => cluster.Item, cluster => cluster.Index);

        // Reversed variables would cancel their neighbours in a block, so they stand together.
        if (partition.Summary is VariableSummary summary)
        {
            order =
            [
                .. order
                    .OrderBy(item => summary.Member(item).Reversed == true)
                    .ThenByDescending(item => summary.Member(item).SquaredLoading),
            ];
            tree = null;
        }

        Cluster[] groups = isLabelled
            ? partition.ClustersToShow()
            : [.. partition.Clusters.Where(cluster => cluster.Size > 1)];
        HashSet<int> shown =
        [
            .. LargestClusters.Of(groups, isLabelled ? mostLabels : MostClusters).Select(cluster => cluster.Index),
        ];
        int? ShownCluster(int item) => shown.Contains(clusterOf[item]) ? clusterOf[item] : null;
        if (tree is null || shown.Count < partition.ClusterCount)
        {
            order = [.. order.OrderBy(item => ShownCluster(item) is int cluster ? rankOf[cluster] : int.MaxValue)];
            tree = null;
        }

        HeatMapSide side = isLabelled
            ? Labelled(order, partition.Subject.Items, ShownCluster, tree)
            : new(Blocks(order, ShownCluster), null, tree);
        return side with { RestName = shown.Count < groups.Length ? "Others" : "Alone" };
    }

    /// <summary>Items that belong to no cluster, in the order of their tree.</summary>
    public static HeatMapSide Of(Dendrogram tree, LabelList names, int mostLabels) =>
        tree.LeafCount <= mostLabels
            ? Labelled(tree.LeafOrder, names, _ => null, tree)
            : new(Blocks(tree.LeafOrder, _ => null), null, tree);

    public List<Section> Sections()
    {
        List<Section> sections = [];
        foreach ((int index, HeatMapBand band) in Bands.Index())
        {
            if (sections is [.., var last] && last.Cluster == band.Cluster)
                sections[^1] = last with { Length = last.Length + 1, Size = last.Size + band.Items.Length };
            else
                sections.Add(new(band.Cluster, index, 1, band.Items.Length));
        }

        return sections;
    }

    private static HeatMapSide Labelled(int[] order, LabelList names, Func<int, int?> clusterOf, Dendrogram? tree) =>
        new(
            Array.ConvertAll(order, item => new HeatMapBand([item], clusterOf(item))),
            Array.ConvertAll(order, item => names[item]),
            tree
        );

    // No block spans two clusters.
    private static HeatMapBand[] Blocks(int[] order, Func<int, int?> clusterOf)
    {
        int grouped = order.Count(item => clusterOf(item) is not null);
        double restShare = grouped == 0 ? 1 : Math.Min(Screen.LoneShare, 1 - ((double)grouped / order.Length));
        List<HeatMapBand> bands = [];
        foreach (IGrouping<int?, int> cluster in order.GroupBy(clusterOf))
        {
            int[] items = [.. cluster];
            double share = cluster.Key is null ? restShare : (1 - restShare) * items.Length / grouped;
            double room = Math.Min(MostBlocks, grouped == 0 ? MostBlocks : grouped / (1 - restShare));
            int blocks = Math.Min(items.Length, Math.Max(FewestBlocksEach, (int)Math.Round(share * room)));
            int Start(int block) => (int)((long)block * items.Length / blocks);
            for (int block = 0; block < blocks; block++)
                bands.Add(new(items[Start(block)..Start(block + 1)], cluster.Key));
        }

        return [.. bands];
    }
}
