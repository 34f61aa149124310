using VarClust.Groupings;

namespace VarClust.Observations.Cure;

/// <summary>Merges the clusters with the closest representatives, and sets aside those that grow slowly.</summary>
internal sealed class CureMerger
{
    /// <summary>With fewer clusters than this, a light one is more likely a finding than noise.</summary>
    public const int FewestToWeed = 20;

    /// <summary>Growth is judged each time that the count of clusters has fallen by this factor.</summary>
    public const int WeedingFactor = 2;

    /// <summary>A cluster grows slowly if it has less than this share of the clusters' mean size.</summary>
    public const double SlowShare = 0.2;

    private readonly double[][] _points;
    private readonly double _longestShift;
    private readonly CureCluster[] _clusters;
    private readonly List<int> _live;
    private readonly double[][] _gaps;
    private readonly int[] _nearest;
    private readonly bool[] _isSetAside;

    private CureMerger(double[][] points, double[] weights, Work work)
    {
        _points = points;
        _longestShift = CureCluster.LongestShift(points);
        _clusters = [.. points.Select((point, i) => new CureCluster(i, point, weights[i]))];
        _live = [.. Enumerable.Range(0, points.Length)];
        _gaps = new double[points.Length][];
        _nearest = new int[points.Length];
        _isSetAside = new bool[points.Length];
        work.For(points.Length, i => _gaps[i] = Array.ConvertAll(_clusters[..i], _clusters[i].SquaredDistanceTo));
        _live.ForEach(FindNearest);
    }

    /// <summary>
    /// The points that were not set aside, and the merges that join them, each named by the two points that touch.
    /// </summary>
    public static (int[] Kept, MergeStep[] Steps) Run(double[][] points, double[] weights, Work work) =>
        new CureMerger(points, weights, work).MergeAll(work);

    private (int[] Kept, MergeStep[] Steps) MergeAll(Work work)
    {
        var steps = new List<MergeStep>();
        int nextWeeding = _live.Count / WeedingFactor;
        while (_live.Count > 1)
        {
            work.Check();
            steps.Add(MergeClosest());
            if (_live.Count == nextWeeding && nextWeeding >= FewestToWeed)
            {
                SetSlowClustersAside();
                nextWeeding = _live.Count / WeedingFactor;
            }
        }

        int[] kept = [.. Enumerable.Range(0, _points.Length).Where(point => !_isSetAside[point])];
        return (kept, [.. steps.Where(step => !_isSetAside[step.First])]);
    }

    [MethodImpl(Compile.Hot)]
    private MergeStep MergeClosest()
    {
        int first = _live.MinBy(cluster => Gap(cluster, _nearest[cluster]));
        int second = _nearest[first];
        double distance = Math.Sqrt(Gap(first, second));
        (int from, int to) = _clusters[first].ClosestMembers(_clusters[second], _points);
        _clusters[first] = _clusters[first].Join(_clusters[second], _points, _longestShift);
        _live.Remove(second);
        foreach (int other in _live)
        {
            if (other == first)
                continue;

            Gap(first, other) = _clusters[first].SquaredDistanceTo(_clusters[other]);
            if (_nearest[other] == first || _nearest[other] == second)
                FindNearest(other);
            else if (Gap(other, first) < Gap(other, _nearest[other]))
                _nearest[other] = first;
        }

        FindNearest(first);
        return new(from, to, distance, distance);
    }

    // A cluster must be slow by its points and by its weight, or one heavy point would make all others seem slow.
    private void SetSlowClustersAside()
    {
        double fewPoints = SlowShare * _live.Average(cluster => _clusters[cluster].Members.Length);
        double littleWeight = SlowShare * _live.Average(cluster => _clusters[cluster].Weight);
        foreach (CureCluster cluster in _live.Select(index => _clusters[index]))
        {
            if (cluster.Members.Length < fewPoints && cluster.Weight < littleWeight)
                Array.ForEach(cluster.Members, member => _isSetAside[member] = true);
        }

        _live.RemoveAll(cluster => _isSetAside[cluster]);
        _live.ForEach(FindNearest);
    }

    [MethodImpl(Compile.Hot)]
    private void FindNearest(int cluster)
    {
        int nearest = cluster;
        foreach (int other in _live)
        {
            if (other != cluster && (nearest == cluster || Gap(cluster, other) < Gap(cluster, nearest)))
                nearest = other;
        }

        _nearest[cluster] = nearest;
    }

    private ref double Gap(int first, int second) => ref _gaps[Math.Max(first, second)][Math.Min(first, second)];
}
