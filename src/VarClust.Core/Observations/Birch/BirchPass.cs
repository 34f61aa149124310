namespace VarClust.Observations.Birch;

/// <summary>Sums rows into pieces in one pass, under a threshold that grows whenever there are too many.</summary>
internal sealed class BirchPass
{
    public const int MostPieces = 4000;

    // In many dimensions all distances are alike, and one step of the threshold could join everything.
    private const int FewestPieces = MostPieces / 2;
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
        PieceOfRow = new int[points.Columns];
        var point = new Feature(new double[_dimensions]);
        for (int row = 0; row < points.Columns; row++)
        {
            work.Check();
            for (int dimension = 0; dimension < _dimensions; dimension++)
                point.Mean[dimension] = points[dimension, row];
            point.Mass = weights[row];
            PieceOfRow[row] = _tree.Insert(point, _threshold);
            while (Pieces.Count > MostPieces)
                Rebuild(PieceOfRow.AsSpan(0, row + 1));
        }
    }

    public int[] PieceOfRow { get; }

    public List<Feature> Pieces => _tree.Pieces;

    [MethodImpl(Compile.Hot)]
    private void Rebuild(Span<int> pieceOfRow)
    {
        List<double> gaps = _tree.Gaps();
        gaps.Sort();
        _threshold = Math.Max(gaps[gaps.Count / 2], Math.Max(LeastGrowth * _threshold, LeastThreshold));

        List<Feature> old = Pieces;
        int[] successors = new int[old.Count];
        _tree = new(_dimensions);
        for (int piece = 0; piece < old.Count; piece++)
        {
            bool mayJoin = Pieces.Count + old.Count - piece > FewestPieces;
            successors[piece] = _tree.Insert(old[piece], mayJoin ? _threshold : JoinsNothing);
        }

        foreach (ref int piece in pieceOfRow)
            piece = successors[piece];
    }
}
