namespace VarClust.Variables.Automatic;

/// <summary>
/// Links nodes by the size of their ridge partial correlations, which are read from P = (R + λI)⁻¹. Each node also has
/// a loop, without which modularity favours merging small groups (Arenas, Fernández and Gómez 2008).
/// </summary>
internal static class PartialNetwork
{
    private const double LeastPivot = 1e-6;

    public static Matrix<double> Of(Nodes nodes, double rowCount, double ridgeInNoiseEdges, Work work)
    {
        int variableCount = nodes.Members.Sum(members => members.Length);
        double noiseEdge = Math.Pow(1 + Math.Sqrt(variableCount / rowCount), 2);
        double ridge = ridgeInNoiseEdges * noiseEdge;

        // Pairwise or rounded correlations may have negative eigenvalues, which the ridge must outweigh.
        double[] factor = Cholesky.Of(nodes.Covariances, ridge, LeastPivot, work, out int failedRow);
        while (failedRow >= 0 && double.IsFinite(ridge))
        {
            ridge *= 2;
            factor = Cholesky.Of(nodes.Covariances, ridge, LeastPivot, work, out failedRow);
        }

        Matrix<double> precision = Cholesky.Invert(factor, nodes.Count, work);
        return nodes.AreVariables ? OfVariables(precision) : OfGroups(precision, nodes, ridge);
    }

    // A variable's loop is its strongest link.
    [MethodImpl(Compile.Hot)]
    private static Matrix<double> OfVariables(Matrix<double> precision)
    {
        var links = new Matrix<double>(precision.Rows, precision.Rows);
        for (int i = 0; i < links.Rows; i++)
        {
            for (int j = 0; j < links.Rows; j++)
            {
                if (i == j)
                    continue;
                links[i, j] = Math.Abs(precision[i, j]) / Math.Sqrt(precision[i, i] * precision[j, j]);
                links[i, i] = Math.Max(links[i, i], links[i, j]);
            }
        }

        return links;
    }

    // The sum of |P| over the members' pairs, if a group is its first component plus noise of equal variance.
    private static Matrix<double> OfGroups(Matrix<double> precision, Nodes nodes, double ridge)
    {
        var links = new Matrix<double>(nodes.Count, nodes.Count);
        for (int i = 0; i < links.Rows; i++)
        {
            int size = nodes.Members[i].Length;
            double noise = Math.Max(0, size - nodes.Covariances[i, i]) / (size - 1);
            for (int j = 0; j < links.Rows; j++)
            {
                double ofNoise = i == j ? 1 / (noise + ridge) : 0;
                links[i, j] = Math.Abs(precision[i, j] - ofNoise) * nodes.Spans[i] * nodes.Spans[j];
            }
        }

        return links;
    }
}
