using VarClust.Groupings;
using VarClust.Linkages;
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
    private const int RoomForLeaders = 24;

    /// <summary>A run of bands in one cluster, or in none.</summary>
    public sealed record Section(int? Cluster, int Start, int Length, int Size);

    /// <summary>What the items in no band of a cluster are called; null if they have no name.</summary>
    public string? RestName { get; init; }

    /// <summary>What a cluster's run of blocks is called.</summary>
    public Func<int, string>? NameOf { get; init; }

    /// <summary>An item's part of its cluster, for clusters with several; otherwise null.</summary>
    public Func<int, int?> PartOf { get; init; } = _ => null;

    public bool IsAveraged => Bands.Any(band => band.IsCollapsed);

    public static HeatMapSide Of(Partition partition, int mostLabels, Func<int, int, double>? correlation = null)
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
        Func<int, int?> partOf = PartsOf(partition);

        // Reversed variables stand together within their subgroup.
        if (partition.Summary is VariableSummary summary)
        {
            order =
            [
                .. order
                    .OrderBy(item => partOf(item) ?? int.MaxValue)
                    .ThenBy(summary.IsReversed)
                    .ThenByDescending(summary.LoadingOf),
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
        if (correlation is not null && partition.Tree is null && shown.Count > 2)
            rankOf = RanksByLikeness([.. shown.Select(cluster => partition.Clusters[cluster])], correlation);

        int? ShownCluster(int item) => shown.Contains(clusterOf[item]) ? clusterOf[item] : null;
        if (tree is null || shown.Count < partition.ClusterCount)
        {
            order = [.. order.OrderBy(item => ShownCluster(item) is int cluster ? rankOf[cluster] : int.MaxValue)];
            tree = null;
        }

        HeatMapSide side = isLabelled
            ? Labelled(order, partition.Subject.Items, ShownCluster, tree)
            : new(Blocks(order, ShownCluster), null, tree);
        return side with
        {
            RestName = shown.Count < groups.Length ? "Others" : "Alone",
            NameOf = cluster => Caption(partition.Clusters[cluster]),
            PartOf = partOf,
        };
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

    /// <summary>Where each part of a cluster starts and ends, in bands.</summary>
    public IEnumerable<(double Start, double End)> Parts() =>
        Bands
            .SelectMany(
                (band, index) =>
                    band.Items.Select(
                        (item, at) =>
                            (
                                Part: band.Cluster is null ? null : PartOf(item),
                                Start: index + ((double)at / band.Items.Length),
                                Length: 1.0 / band.Items.Length
                            )
                    )
            )
            .Where(item => item.Part is not null)
            .GroupBy(item => item.Part)
            .Select(part => (part.First().Start, part.Last().Start + part.Last().Length));

    private static Func<int, int?> PartsOf(Partition partition)
    {
        if (partition.Summary is not VariableSummary { Subgrouping: { } subgrouping })
            return _ => null;

        var listed = partition.Subgroups.Select(subgroup => (subgroup.Cluster - 1, subgroup.Subgroup)).ToHashSet();
        return item =>
            listed.Contains((partition.Grouping.ClusterOf[item], subgrouping.NumberOf[item]))
                ? subgrouping.Parts.ClusterOf[item]
                : null;
    }

    private static string Caption(Cluster cluster) =>
        cluster switch
        {
            { GivenName: string name } => $"{cluster.Index + 1}: {name}",
            VariableCluster =>
                $"{cluster.Index + 1}: {NameList.Of(cluster.Leaders, RoomForLeaders, countsRest: false)}",
            _ => $"{cluster}",
        };

    // Related groups become neighbours, by average linkage on the correlations between a few members of each.
    private static Dictionary<int, int> RanksByLikeness(Cluster[] groups, Func<int, int, double> correlation)
    {
        var work = new Work();
        HeatMapBand[] bands = Array.ConvertAll(groups, group => new HeatMapBand(group.Items.ToArray(), group.Index));
        double[][] distances = HeatMapBand.Means(
            bands,
            (first, second) => 1 - Math.Abs(correlation(first, second)),
            work
        );
        Dendrogram tree = Agglomeration.Of(
            new StoredDissimilarities(Points.From(distances), false),
            Linkage.Average,
            null,
            work
        );
        return tree.LeafOrder.Index().ToDictionary(leaf => groups[leaf.Item].Index, leaf => leaf.Index);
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
