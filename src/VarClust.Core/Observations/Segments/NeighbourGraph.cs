namespace VarClust.Observations.Segments;

/// <summary>The links between near points, normalised for spectral clustering (Ng, Jordan and Weiss 2001).</summary>
internal sealed class NeighbourGraph : ISymmetricOperator
{
    private const int Links = 10;

    // All points are also linked to each other, with this total weight, so that a stray group takes no eigenvector
    // (Amini et al. 2013).
    private const double Regulariser = 0.4;

    private readonly Neighbour[][] _neighbours;

    // The inverse root of each point's degree.
    private readonly double[] _factors;

    public NeighbourGraph(Matrix<double> points, Work work)
    {
        _neighbours = NeighbourSearch.Among(points, Math.Min(Links, points.Columns - 1), work);
        double[] degrees = Array.ConvertAll(_neighbours, near => near.Length + Regulariser);
        foreach (Neighbour other in _neighbours.SelectMany(near => near))
            degrees[other.Item]++;
        _factors = Array.ConvertAll(degrees, degree => 1 / Math.Sqrt(degree));
    }

    public int Size => _factors.Length;

    /// <summary>The share of the links to each point's nearest neighbours that lead to another cluster.</summary>
    public static double CrossingShare(Neighbour[][] neighbours, int[] clusterOf) =>
        neighbours
            .Index()
            .Average(point =>
                point.Item.Take(Links).Average(other => clusterOf[other.Item] == clusterOf[point.Index] ? 0 : 1)
            );

    public double CrossingShare(int[] clusterOf) => CrossingShare(_neighbours, clusterOf);

    public double[][] Eigenvectors(int count, Work work) =>
        Array.ConvertAll(LeadingEigenpairs.Of(this, 1, count, LeadingEigenpairs.Rough, work), pair => pair.Vector);

    /// <summary>The points on the unit sphere of these eigenvectors.</summary>
    public static Matrix<double> Embedding(IEnumerable<double[]> eigenvectors)
    {
        Matrix<double> places = Points.FromDimensions([.. eigenvectors]);
        double[][] points = Array.ConvertAll(Vectors.Sequence(places.Columns), item => Points.At(places, item));
        Array.ForEach(points, point => Vectors.Normalize(point));
        return Points.From(points);
    }

    [MethodImpl(Compile.Hot)]
    public void Apply(ReadOnlySpan<double> x, Span<double> result)
    {
        Vectors.AddScaled(result[..Size], Regulariser * Vectors.Dot(_factors, x[..Size]) / Size, _factors);
        for (int item = 0; item < Size; item++)
        {
            foreach (Neighbour other in _neighbours[item])
            {
                double weight = _factors[item] * _factors[other.Item];
                result[item] += weight * x[other.Item];
                result[other.Item] += weight * x[item];
            }
        }
    }
}
