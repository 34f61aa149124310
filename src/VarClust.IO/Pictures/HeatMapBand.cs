using VarClust.IO.Text;

namespace VarClust.IO.Pictures;

/// <summary>A row and column of a heat map: one item, or a collapsed cluster.</summary>
internal sealed record HeatMapBand(string Label, int[] Items, int? Cluster)
{
    // The work that a map may take, in the units of Dissimilarities.CostPerPair, and what adding up a pair costs.
    private const double Budget = 2e9;
    private const int CostOfSumming = 2;
    private const int MostSamples = 20;

    public bool IsCollapsed => Items.Length > 1;

    /// <summary>In leaf order if the partition was cut from a tree of its items, and otherwise by cluster.</summary>
    public static HeatMapBand[] Of(Partition partition, int most)
    {
        LabelList names = partition.Subject.Items;
        bool allFit = names.Count <= most;
        if (partition.Tree is Hierarchy { Leaves: null } tree)
        {
            int tips = allFit ? most : Math.Min(most, DendrogramPicture.BranchesWhenCollapsed);
            var visible = new VisibleTree(tree, tips, partition.ClusterCount);
            return [.. visible.Tips.Select(tip => OfTip(tree, visible, tip))];
        }

        int[] MembersOf(Cluster cluster) => partition.Grouping.Members(cluster.Index).ToArray();
        if (!allFit)
            return Array.ConvertAll(LargestClusters.Of(partition.Clusters, most), cluster =>
                Of(cluster, MembersOf(cluster))
            );

        return
        [
            .. from cluster in partition.Clusters
            from item in MembersOf(cluster)
            select new HeatMapBand(names[item], [item], cluster.Index),
        ];
    }

    public static HeatMapBand Of(Cluster cluster, int[] items) =>
        new($"[{cluster.Size:N0}] {cluster}", items, cluster.Index);

    /// <summary>The mean dissimilarity between every two bands.</summary>
    public static double[][] Means(HeatMapBand[] bands, Dissimilarities dissimilarities, Work work)
    {
        double pairsPerSample = (double)bands.Length * dissimilarities.Count;
        double costPerSample = pairsPerSample * (dissimilarities.CostPerPair + CostOfSumming);
        int samples = (int)Math.Clamp(Budget / costPerSample, 1, MostSamples);

        double[][] oneWay = new double[bands.Length][];
        work.Begin("Measuring the heat map", bands.Length);
        work.For(bands.Length, band =>
        {
            oneWay[band] = MeansFrom(band, bands, dissimilarities, samples);
            work.Advance();
        });
        return [.. oneWay.Select((row, a) => row.Select((mean, b) => (mean + oneWay[b][a]) / 2).ToArray())];
    }

    private static HeatMapBand OfTip(Hierarchy tree, VisibleTree visible, int tip) =>
        new(DendrogramPicture.TipLabel(visible, tip), tree.Shape.LeavesOf(tip).ToArray(), visible.ClusterOf(tip));

    // From a few evenly spaced items of one band to all items of each band.
    private static double[] MeansFrom(int band, HeatMapBand[] bands, Dissimilarities dissimilarities, int mostSamples)
    {
        int[] items = bands[band].Items;
        int samples = Math.Min(mostSamples, items.Length);
        double[] means = new double[bands.Length];
        double[] row = new double[dissimilarities.Count];
        for (int sample = 0; sample < samples; sample++)
        {
            dissimilarities.Row(items[(int)((sample + 0.5) * items.Length / samples)], row);
            for (int other = 0; other < bands.Length; other++)
            {
                int[] others = bands[other].Items;
                int partners = other == band ? others.Length - 1 : others.Length;
                means[other] += others.Sum(item => row[item]) / Math.Max(1, partners) / samples;
            }
        }

        return means;
    }
}
