namespace VarClust.Variables;

/// <summary>A method that builds a tree of variables.</summary>
internal abstract record VariableRecipe : Recipe
{
    /// <summary>Whether several matrices, or a group column, make one tree.</summary>
    internal virtual bool PoolsGroups => false;

    internal abstract Hierarchy Fit(VariableSubject subject, Work work);

    internal virtual Hierarchy Fit(IReadOnlyList<ProximityMatrix> matrices, Work work) => Fit(VariableSubject.Of(matrices[0], Name, work), work);

    internal override ICuttable Refit(Dataset sample, Work work) => Fit(new VariableSubject(sample, work), work);

    /// <summary>The cut before the largest rise from one merge's level to the next's.</summary>
    private protected static Suggestion BeforeLargestJump(MergeStep[] steps, Func<MergeStep, double> level, string what)
    {
        (int count, double largest) = (1, 0);
        for (int done = 1; done < steps.Length; done++)
        {
            if (level(steps[done]) - level(steps[done - 1]) is var jump && jump > largest + 1e-12)
                (count, largest) = (steps.Length + 1 - done, jump);
        }

        return new(count, $"before the largest jump in {what}");
    }

    private protected static void RequireNumeric(Dataset data, string method, bool takesOrdinal = false) => NumericColumns.Require(
        data, method, "use a method that takes them: Homogeneity, VarClus, or MutualInformation with a linkage other than Joint", takesOrdinal);
}
