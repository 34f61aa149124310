namespace VarClust.Observations.Birch;

/// <summary>Sums rows into subclusters in one pass, under a threshold that grows whenever there are too many.</summary>
internal sealed class BirchPass
{
    public const int MostSubclusters = 4000;

    // In many dimensions all distances are alike, and one step of the threshold could join everything.
    private const int FewestSubclusters = MostSubclusters / 2;
    private const double LeastGrowth = 1.05;
    private const double LeastThreshold = 1e-300;
    private const double JoinsNothing = -1;

    private readonly int _dimensions;
    private FeatureTree _tree;
    private double _threshold;

    /// <param name="points">A row for each dimension.</param>
    /// <param name="weights">Each point's weight.</param>
    /// <param name="work">Can stop the pass.</param>
    [MethodImpl(Compile.Hot)]
    public BirchPass(Matrix<double> points, double[] weights, Work work)
    {
        _dimensions = points.Rows;
        _tree = new(_dimensions);
        SubclusterOfRow = new int[points.Columns];
        var point = new Feature(new double[_dimensions]);
        for (int row = 0; row < points.Columns; row++)
        {
            work.Check();
            for (int dimension = 0; dimension < _dimensions; dimension++)
                point.Mean[dimension] = points[dimension, row];
            point.Mass = weights[row];
            SubclusterOfRow[row] = _tree.Insert(point, _threshold);
            while (Subclusters.Count > MostSubclusters)
                Rebuild(SubclusterOfRow.AsSpan(0, row + 1));
        }
    }

    public int[] SubclusterOfRow { get; }

    public List<Feature> Subclusters => _tree.Subclusters;

    [MethodImpl(Compile.Hot)]
    private void Rebuild(Span<int> subclusterOfRow)
    {
        _threshold = Math.Max(Descriptive.Median(_tree.Gaps()), Math.Max(LeastGrowth * _threshold, LeastThreshold));

        List<Feature> old = Subclusters;
        int[] successors = new int[old.Count];
        _tree = new(_dimensions);
        for (int subcluster = 0; subcluster < old.Count; subcluster++)
        {
            bool mayJoin = Subclusters.Count + old.Count - subcluster > FewestSubclusters;
            successors[subcluster] = _tree.Insert(old[subcluster], mayJoin ? _threshold : JoinsNothing);
        }

        foreach (ref int subcluster in subclusterOfRow)
            subcluster = successors[subcluster];
    }
}
