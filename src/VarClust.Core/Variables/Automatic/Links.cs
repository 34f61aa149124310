namespace VarClust.Variables.Automatic;

/// <summary>One coded column's covariance with each of several scores.</summary>
internal delegate void CovarianceReader(int column, Span<double> covariances);

/// <summary>
/// The correlations between the coded columns of different variables. Within one variable they count as the identity,
/// so that its own categories are never a dimension of a group.
/// </summary>
/// <param name="layout">The variables and their coded columns.</param>
/// <param name="reliabilities">
/// For each variable, the share of its squared correlations that its gaps and its coarseness leave.
/// </param>
internal abstract class Links(Coding layout, double[] reliabilities)
{
    public Coding Layout => layout;

    public double[] Reliabilities => reliabilities;

    public int VariableCount => layout.Variables.Length;

    /// <summary>The block of these coded columns, which are all those of some variables, in order.</summary>
    public abstract ISymmetricOperator Block(int[] columns);

    /// <summary>
    /// Prepares to read covariances with the groups' scores. Those of a group's own columns are not defined.
    /// </summary>
    public abstract CovarianceReader CovariancesWith(IReadOnlyList<Group> groups, Work work);

    /// <summary>The links among these variables only, numbered in their order.</summary>
    public abstract StoredLinks Among(int[] variables, Work work);

    /// <summary>For each group in turn, its score's correlations with those of the groups before it.</summary>
    public IEnumerable<double[]> ScoreCorrelations(IReadOnlyList<Group> groups, Work work)
    {
        CovarianceReader read = CovariancesWith(groups, work);
        foreach ((int index, Group group) in groups.Index())
        {
            work.Check();
            double[] covariances = new double[index];
            double[] correlations = new double[index];
            for (int i = 0; i < group.Columns.Length; i++)
            {
                read(group.Columns[i], covariances);
                Vectors.AddScaled(correlations, group.Weights[i] / Math.Sqrt(group.TopEigenvalue), covariances);
            }

            yield return correlations;
        }
    }

    /// <summary>For each of these variables, its largest correlation in size with another of them.</summary>
    public double[] StrongestAmong(int[] variables, Work work)
    {
        int[] columns = layout.ColumnsOf(variables);
        int[] owners = Rows.Take(layout.VariableOf, columns);
        double[] ofColumn = Strongest(columns, owners, work);
        double[] ofVariable = new double[VariableCount];
        for (int i = 0; i < columns.Length; i++)
            ofVariable[owners[i]] = Math.Max(ofVariable[owners[i]], ofColumn[i]);
        return Rows.Take(ofVariable, variables);
    }

    /// <summary>For each of these rising columns, its largest correlation in size with one of another owner.</summary>
    protected abstract double[] Strongest(int[] columns, int[] owners, Work work);

    protected StoredLinks Stored(int[] variables, Matrix<double> correlations)
    {
        var chosen = new Coding(Rows.Take(layout.Variables, variables), missingIsCategory: false, Scaling.Standard);
        return new(chosen, correlations, Rows.Take(reliabilities, variables));
    }
}
