namespace VarClust.Observations.Birch;

/// <summary>
/// Rows summed up by weight, mean and squared deviation (Lang and Schubert 2020), as raw sums of squares lose digits.
/// </summary>
internal sealed class Feature(double[] mean)
{
    public double[] Mean => mean;

    public double Mass { get; set; }

    public double Deviation { get; private set; }

    public double Variance => Deviation / Mass;

    /// <summary>In a leaf: the number of this subcluster.</summary>
    public int Subcluster { get; init; }

    /// <summary>Above the leaves: the node that this sums up.</summary>
    public FeatureNode? Child { get; init; }

    /// <summary>The mean squared distance between the rows of both, given that between their means.</summary>
    [MethodImpl(Compile.Inline)]
    public double DistanceTo(Feature other, double square) => square + Variance + other.Variance;

    [MethodImpl(Compile.Hot)]
    public void Add(Feature other)
    {
        double share = other.Mass / (Mass + other.Mass);
        double square = 0;
        double[] own = mean;
        double[] added = other.Mean;
        for (int dimension = 0; dimension < own.Length; dimension++)
        {
            double offset = added[dimension] - own[dimension];
            own[dimension] += share * offset;
            square += offset * offset;
        }

        Deviation += other.Deviation + (Mass * share * square);
        Mass += other.Mass;
    }
}
