namespace VarClust.Observations.Distances;

/// <summary>A copy of the points that closes up as they are removed.</summary>
internal sealed class PointPool : ItemPool
{
    private readonly PointDistances _distances;
    private readonly double[] _aim;

    public PointPool(PointDistances distances)
        : base(distances.Count)
    {
        MemoryBudget.Require(
            (double)sizeof(double) * distances.Points.Rows * distances.Count,
            "A working copy of the rows",
            "Use fewer rows or columns."
        );
        _distances = distances;
        _aim = new double[distances.Points.Rows];
        Points = distances.Points.Copy();
    }

    public Matrix<double> Points { get; }

    protected override int CostPerItem => Points.Rows;

    [MethodImpl(Compile.Hot)]
    public override void Aim(int position)
    {
        for (int dimension = 0; dimension < _aim.Length; dimension++)
            _aim[dimension] = Points[dimension, position];
    }

    [MethodImpl(Compile.Hot)]
    public override void Measure(int firstPosition, Span<double> destination) =>
        _distances.Measure(_aim, Points, firstPosition, destination);

    public override double Finish(double measured) => _distances.IsEuclidean ? Math.Sqrt(measured) : measured;

    [MethodImpl(Compile.Hot)]
    public override void Remove(int position)
    {
        base.Remove(position);
        for (int dimension = 0; dimension < _aim.Length; dimension++)
            Points[dimension, position] = Points[dimension, Count];
    }
}
