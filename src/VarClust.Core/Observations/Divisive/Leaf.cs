namespace VarClust.Observations;

/// <summary>A stretch of a <see cref="SplitTable"/>'s lists, with its rows' weight, centre and spread.</summary>
internal sealed class Leaf
{
    [MethodImpl(Compile.Hot)]
    public Leaf(SplitTable table, int node, int start, int end)
    {
        (Node, Start, Count) = (node, start, end - start);
        int width = table.Coding.Width;
        double[] origin = table.Points[table.Members[start]].ToArray(), sums = new double[width], squares = new double[width];
        double mass = 0;
        foreach (int row in table.Members.AsSpan(start, Count))
        {
            ReadOnlySpan<double> point = table.Points[row];
            double weight = table.Data.WeightOf(row);
            mass += weight;
            for (int column = 0; column < point.Length; column++)
            {
                double offset = point[column] - origin[column];
                (sums[column], squares[column]) = (sums[column] + (weight * offset), squares[column] + (weight * offset * offset));
            }
        }

        (Mass, Centre, Squares) = (mass, new double[Lanczos.Padded(width)], squares);
        for (int column = 0; column < width; column++)
            (Centre[column], squares[column]) = (origin[column] + (sums[column] / mass), squares[column] - (sums[column] * sums[column] / mass));
    }

    public int Node { get; }

    public int Start { get; }

    public int Count { get; }

    public double Mass { get; }

    /// <summary>Padded with zeros to whole vectors.</summary>
    public double[] Centre { get; }

    /// <summary>Each coded column's weighted sum of squares about the centre.</summary>
    public double[] Squares { get; }

    /// <summary>The sum of squares between two parts of the leaf, from the yes part's weight and its ‖Σ w (z − centre)‖².</summary>
    [MethodImpl(Compile.Inline)]
    public double Between(double yesMass, double squaredSum) => squaredSum * Mass / (yesMass * (Mass - yesMass));
}
