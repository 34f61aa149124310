namespace VarClust.Variables.Information;

/// <summary>
/// Columns made uncorrelated, with variance 1 (divisor n − 1). A constant or exactly dependent column is dropped.
/// </summary>
internal sealed class Sphering
{
    // A column counts as dependent when less than this share of its variance is its own.
    private const double LeastOwnShare = 1e-13;

    public Sphering(double[][] columns)
    {
        int rows = columns[0].Length;
        foreach (double[] column in columns)
        {
            double[] residual = Centred(column);
            double squares = Vectors.Dot(residual, residual);
            foreach (double[] earlier in Columns)
                Vectors.AddScaled(residual, -Vectors.Dot(residual, earlier) / (rows - 1), earlier);
            double own = Vectors.Dot(residual, residual);
            if (own <= LeastOwnShare * squares)
                continue;

            Vectors.Scale(residual, Math.Sqrt((rows - 1) / own));
            Columns.Add(residual);
            LogDeterminant += Math.Log(own / (rows - 1));
        }
    }

    public List<double[]> Columns { get; } = [];

    /// <summary>Of the kept columns' covariance matrix.</summary>
    public double LogDeterminant { get; }

    // Measuring from the first value keeps a constant at exactly zero.
    [MethodImpl(Compile.Hot)]
    private static double[] Centred(double[] values)
    {
        double[] centred = new double[values.Length];
        double sum = 0;
        for (int row = 0; row < values.Length; row++)
        {
            centred[row] = values[row] - values[0];
            sum += centred[row];
        }

        for (int row = 0; row < values.Length; row++)
            centred[row] -= sum / values.Length;
        return centred;
    }
}
