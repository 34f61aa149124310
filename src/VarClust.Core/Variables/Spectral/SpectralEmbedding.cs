namespace VarClust.Variables.Spectral;

/// <summary>Places each variable on the unit sphere, as Ng, Jordan and Weiss do.</summary>
internal static class SpectralEmbedding
{
    // The eigenvalues lie in [-1, 1], and the solver finds only positive ones.
    private const double Shift = 2;

    // A degree or a length below this is rounding.
    private const double Negligible = 1e-9;

    /// <summary>Overwrites the correlations.</summary>
    public static double[][] Of(Matrix<double> correlations, int dimensions, Work work)
    {
        int size = correlations.Rows;
        WarnOfParts(correlations, dimensions, work);
        double[] scales = new double[size];
        for (int i = 0; i < size; i++)
        {
            correlations[i, i] = 0;
            double degree = 0;
            foreach (double value in correlations[i])
                degree += Math.Abs(value);
            scales[i] = degree > Negligible ? 1 / Math.Sqrt(degree) : 0;
        }

        for (int i = 0; i < size; i++)
        {
            Span<double> row = correlations[i];
            for (int j = 0; j < size; j++)
                row[j] = Math.Abs(row[j]) * (scales[i] * scales[j]);

            // A variable without links is a connected part, and so has the eigenvalue 1 like any other.
            row[i] = scales[i] == 0 ? Shift + 1 : Shift;
        }

        Eigenpair[] pairs = LeadingEigenpairs.Of(correlations, dimensions, work);
        double[][] points = new double[size][];
        for (int i = 0; i < size; i++)
        {
            points[i] = Array.ConvertAll(pairs, pair => pair.Vector[i]);
            if (Math.Sqrt(Vectors.Dot(points[i], points[i])) > Negligible)
                Vectors.Normalize(points[i]);
        }

        return points;
    }

    // Each connected part has the eigenvalue 1, so with more parts than clusters the leading vectors are arbitrary.
    private static void WarnOfParts(Matrix<double> links, int clusterCount, Work work)
    {
        int[] parents = Vectors.Sequence(links.Rows);
        for (int i = 1; i < parents.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (Math.Abs(links[i, j]) > Negligible)
                    parents[UnionFind.Root(parents, i)] = UnionFind.Root(parents, j);
            }
        }

        int parts = parents.Where((parent, variable) => parent == variable).Count();
        if (parts > clusterCount)
            work.Warn(
                $"The graph has {parts:N0} parts with no link between them, so it is arbitrary which of them "
                    + "share a cluster. "
                    + $"-ClusterCount {parts} keeps them apart."
            );
    }
}
