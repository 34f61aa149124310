namespace VarClust.Observations.Birch;

/// <summary>Birch's balanced tree of clustering features. The entries of its leaves are the subclusters.</summary>
internal sealed class FeatureTree(int dimensions)
{
    private FeatureNode _root = new(dimensions);

    public List<Feature> Subclusters { get; } = [];

    /// <summary>Adds rows to the nearest subcluster if that is within the threshold, or else as a new one.</summary>
    /// <returns>The number of their subcluster.</returns>
    [MethodImpl(Compile.Hot)]
    public int Insert(Feature rows, double threshold)
    {
        int subcluster = Insert(_root, rows, threshold);
        if (_root.IsFull)
        {
            (Feature first, Feature second) = _root.Split();
            _root = new(dimensions);
            _root.Append(first);
            _root.Append(second);
        }

        return subcluster;
    }

    /// <summary>
    /// For each subcluster that shares its leaf, the threshold at which it would join its nearest there.
    /// </summary>
    public List<double> Gaps()
    {
        var gaps = new List<double>();
        var pending = new Stack<FeatureNode>([_root]);
        while (pending.TryPop(out FeatureNode? node))
        {
            for (int i = 0; i < node.Entries.Count; i++)
            {
                Feature entry = node.Entries[i];
                if (entry.Child is not null)
                {
                    pending.Push(entry.Child);
                }
                else if (node.Entries.Count > 1)
                {
                    (int nearest, double square) = node.Nearest(entry.Mean, skipped: i);
                    gaps.Add(entry.DistanceTo(node.Entries[nearest], square));
                }
            }
        }

        return gaps;
    }

    [MethodImpl(Compile.Hot)]
    private int Insert(FeatureNode node, Feature rows, double threshold)
    {
        if (node.Entries.Count == 0)
            return StartSubcluster(node, rows);

        (int index, double square) = node.Nearest(rows.Mean);
        Feature nearest = node.Entries[index];
        if (nearest.Child is null && nearest.DistanceTo(rows, square) > threshold)
            return StartSubcluster(node, rows);

        node.AddTo(index, rows);
        if (nearest.Child is not { } child)
            return nearest.Subcluster;

        int subcluster = Insert(child, rows, threshold);
        if (child.IsFull)
        {
            (Feature first, Feature second) = child.Split();
            node.Replace(index, first);
            node.Append(second);
        }

        return subcluster;
    }

    private int StartSubcluster(FeatureNode leaf, Feature rows)
    {
        var subcluster = new Feature([.. rows.Mean]) { Subcluster = Subclusters.Count };
        subcluster.Add(rows);
        Subclusters.Add(subcluster);
        leaf.Append(subcluster);
        return subcluster.Subcluster;
    }
}
