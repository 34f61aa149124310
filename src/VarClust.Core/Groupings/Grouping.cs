namespace VarClust.Groupings;

/// <summary>Items in clusters that are numbered from 0, by default in order of their first member.</summary>
internal sealed class Grouping : ICuttable
{
    private readonly int[] _byCluster;
    private readonly int[] _starts;

    /// <param name="labels">Any numbers from 0 up; they are renumbered.</param>
    public Grouping(ReadOnlySpan<int> labels)
        : this(labels.ToArray(), renumbers: true) { }

    [MethodImpl(Compile.Hot)]
    private Grouping(int[] labels, bool renumbers)
    {
        ClusterOf = labels;
        Count = renumbers ? Renumber(labels) : labels.Max() + 1;

        // A counting sort of the items by cluster.
        _byCluster = new int[labels.Length];
        _starts = new int[Count + 1];
        foreach (int cluster in ClusterOf)
            _starts[cluster + 1]++;
        for (int cluster = 0; cluster < Count; cluster++)
            _starts[cluster + 1] += _starts[cluster];

        int[] next = (int[])_starts.Clone();
        for (int item = 0; item < ClusterOf.Length; item++)
        {
            int cluster = ClusterOf[item];
            _byCluster[next[cluster]] = item;
            next[cluster]++;
        }
    }

    public int Count { get; }

    public int[] ClusterOf { get; }

    /// <summary>The number of clusters with two items or more.</summary>
    public int GroupCount => Enumerable.Range(0, Count).Count(cluster => Members(cluster).Length > 1);

    /// <summary>Keeps the numbers, which must run from 0 without a gap.</summary>
    public static Grouping AsNumbered(ReadOnlySpan<int> labels) => new(labels.ToArray(), renumbers: false);

    /// <summary>Numbers the clusters of one item after the others.</summary>
    public static Grouping GroupsFirst(ReadOnlySpan<int> labels)
    {
        var plain = new Grouping(labels);
        IEnumerable<int> order = Enumerable
            .Range(0, plain.Count)
            .OrderBy(cluster => plain.Members(cluster).Length == 1);
        int[] numberOf = new int[plain.Count];
        foreach ((int number, int cluster) in order.Index())
            numberOf[cluster] = number;
        return AsNumbered(Rows.Take(numberOf, plain.ClusterOf));
    }

    /// <summary>Renumbers in place, in order of first appearance, and returns the number of clusters.</summary>
    [MethodImpl(Compile.Hot)]
    public static int Renumber(Span<int> labels)
    {
        int greatest = -1;
        foreach (int label in labels)
            greatest = Math.Max(greatest, label);

        // Counted from 1, so that 0 means a label not yet seen.
        int[] numberOf = new int[greatest + 1];
        int count = 0;
        foreach (ref int label in labels)
        {
            if (numberOf[label] == 0)
            {
                count++;
                numberOf[label] = count;
            }

            label = numberOf[label] - 1;
        }

        return count;
    }

    public ReadOnlySpan<int> Members(int cluster) =>
        _byCluster.AsSpan(_starts[cluster], _starts[cluster + 1] - _starts[cluster]);

    public int[][] AllMembers() => Array.ConvertAll(Vectors.Sequence(Count), cluster => Members(cluster).ToArray());

    /// <summary>For each of these clusters, the one that holds it in a coarser grouping.</summary>
    public int[] ClustersIn(Grouping coarser) =>
        Array.ConvertAll(Vectors.Sequence(Count), cluster => coarser.ClusterOf[Members(cluster)[0]]);

    [MethodImpl(Compile.Hot)]
    public double[] Masses(double[]? weights)
    {
        double[] masses = new double[Count];
        for (int item = 0; item < ClusterOf.Length; item++)
            masses[ClusterOf[item]] += weights is null ? 1 : weights[item];
        return masses;
    }

    int? ICuttable.FixedCount => Count;

    int[] ICuttable.Cut(int clusterCount) => ClusterOf;
}
