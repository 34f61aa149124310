namespace VarClust.Numerics;

/// <summary>The leading principal components of points, to a rough tolerance.</summary>
/// <param name="Loadings">A unit vector for each component.</param>
/// <param name="Scores">A row for each component, centred.</param>
internal sealed record PrincipalComponents(double[][] Loadings, Matrix<double> Scores)
{
    /// <param name="points">A row for each dimension. At least one must vary.</param>
    /// <param name="count">The most components.</param>
    /// <param name="work">Gives the threads.</param>
    public static PrincipalComponents Of(Matrix<double> points, int count, Work work)
    {
        Matrix<double> centred = points.Copy();
        for (int dimension = 0; dimension < centred.Rows; dimension++)
            Descriptive.Centre(centred[dimension]);

        var columns = new StoredColumns(centred);
        bool isWide = points.Rows > points.Columns;
        Matrix<double> products = isWide ? Gram.OfRows(columns, work) : Gram.Of(columns, work);
        Eigenpair[] pairs = LeadingEigenpairs.Of(products, count, work, LeadingEigenpairs.Rough);
        double[][] loadings = Array.ConvertAll(pairs, pair => isWide ? LoadingsOf(centred, pair.Vector) : pair.Vector);
        return new(loadings, Points.FromDimensions(Array.ConvertAll(loadings, axis => Points.Along(centred, axis))));
    }

    private static double[] LoadingsOf(Matrix<double> centred, double[] score)
    {
        double[] loadings = Array.ConvertAll(Vectors.Sequence(centred.Rows), row => Vectors.Dot(centred[row], score));
        Vectors.Normalize(loadings);
        return loadings;
    }
}
