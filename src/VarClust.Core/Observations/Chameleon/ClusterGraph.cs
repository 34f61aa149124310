namespace VarClust.Observations.Chameleon;

/// <summary>A bundle of edges between neighbours, and the closest pair of points that one of them joins.</summary>
internal readonly record struct Edges(int Count, double Closeness, double Closest, int From, int To)
{
    public double MeanCloseness => Closeness / Count;

    public Edges With(Edges other) =>
        (other.Closest > Closest ? other : this) with
        {
            Count = Count + other.Count,
            Closeness = Closeness + other.Closeness,
        };
}

/// <summary>Two clusters joined, each named by one of its points, and the weight of the lighter.</summary>
internal readonly record struct Join(int From, int To, double Score, double Lighter);

/// <summary>Points joined into a cluster, with all the edges that end in it.</summary>
internal sealed class GraphCluster(int point, double weight)
{
    public List<int> Points { get; } = [point];

    public double Weight { get; set; } = weight;

    public Edges Ends { get; set; }

    public Dictionary<int, Edges> Links { get; } = [];
}

/// <summary>A graph of clusters, which start as single points and merge along its edges.</summary>
internal sealed class ClusterGraph(double[] weights)
{
    /// <summary>A cluster that was absorbed has no points.</summary>
    public GraphCluster[] Clusters { get; } = [.. weights.Select((weight, point) => new GraphCluster(point, weight))];

    public void Connect(int first, int second, double closeness)
    {
        var edge = new Edges(1, closeness, closeness, first, second);
        Clusters[first].Links[second] = Clusters[second].Links[first] = edge;
        Clusters[first].Ends = Clusters[first].Ends.With(edge);
        Clusters[second].Ends = Clusters[second].Ends.With(edge);
    }

    public void Remove(int cluster)
    {
        foreach (int other in Clusters[cluster].Links.Keys)
            Clusters[other].Links.Remove(cluster);
        Clusters[cluster].Links.Clear();
        Clusters[cluster].Points.Clear();
    }

    /// <summary>Merges the linked pair of highest score until no score is positive.</summary>
    public List<Join> Merge(Func<GraphCluster, GraphCluster, Edges, double> score, Work work)
    {
        var merges = new List<Join>();
        var queue = new PriorityQueue<(int First, int Second, int Size), double>();
        for (int cluster = 0; cluster < Clusters.Length; cluster++)
        {
            foreach (int other in Clusters[cluster].Links.Keys.Where(other => other > cluster))
                Offer(cluster, other);
        }

        while (queue.TryDequeue(out var pair, out double priority))
        {
            // An offer is stale once either side has changed.
            if (SizeOf(pair.First, pair.Second) != pair.Size)
                continue;
            if (!Clusters[pair.First].Links.TryGetValue(pair.Second, out Edges between))
                continue;

            work.Check();
            double lighter = Math.Min(Clusters[pair.First].Weight, Clusters[pair.Second].Weight);
            merges.Add(new(between.From, between.To, -priority, lighter));
            Absorb(pair.First, pair.Second);
            foreach (int other in Clusters[pair.First].Links.Keys)
                Offer(pair.First, other);
        }

        return merges;

        void Offer(int first, int second)
        {
            double merit = score(Clusters[first], Clusters[second], Clusters[first].Links[second]);
            if (merit > 0)
                queue.Enqueue((first, second, SizeOf(first, second)), -merit);
        }
    }

    private int SizeOf(int first, int second) => Clusters[first].Points.Count + Clusters[second].Points.Count;

    private void Absorb(int keeper, int absorbed)
    {
        GraphCluster kept = Clusters[keeper];
        GraphCluster gone = Clusters[absorbed];
        kept.Points.AddRange(gone.Points);
        kept.Weight += gone.Weight;
        kept.Ends = kept.Ends.With(gone.Ends);
        foreach ((int other, Edges edges) in gone.Links)
        {
            if (other != keeper)
                kept.Links[other] = Clusters[other].Links[keeper] = kept.Links.GetValueOrDefault(other).With(edges);
        }

        Remove(absorbed);
    }
}
