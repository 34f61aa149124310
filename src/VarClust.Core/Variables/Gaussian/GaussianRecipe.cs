using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Merging;
using VarClust.Results;
using VarClust.Variables.Correlation;
using VarClust.Variables.Information;

namespace VarClust.Variables.Gaussian;

internal sealed record GaussianRecipe(VariableMethod Method) : VariableRecipe
{
    internal override string Name => Method.ToString();

    internal override bool PoolsGroups => true;

    /// <summary>Whether the criterion is a log Bayes factor, whose sign says when to stop.</summary>
    internal bool WeighsEvidence => Method is VariableMethod.BayesCov or VariableMethod.BayesCorr or VariableMethod.Bic;

    internal override string Explanation =>
        "The variables are taken to be jointly normal, and clusters to be independent of each other. "
        + (
            WeighsEvidence
                ? "At every step the two clusters with the strongest evidence of dependence are merged, and the suggested cut stops where the evidence turns against merging."
                : "At every step the two clusters that share the most information as wholes are merged, and the height is the number of the step."
        );

    internal override Hierarchy Fit(VariableSubject subject, Work work)
    {
        Dataset data = subject.Data!;
        RequireNumeric(data, Name);
        if (WeighsEvidence)
            data.RequireUnweighted(Name);
        MemoryBudget.Require(
            ((16.0 * (data.Groups?.Categories.Count ?? 1)) + 8) * data.Columns.Count * data.Columns.Count,
            $"{Name} on {data.Columns.Count:N0} variables",
            "Choose fewer columns with -Property, or use -Method Homogeneity."
        );
        return Merge(
            subject,
            data.Groups is null ? [GroupOf(data, data.Origin.Name, work)] : [.. SplitByGroup(data, data.Groups, work)],
            work
        );
    }

    internal override Hierarchy Fit(IReadOnlyList<ProximityMatrix> matrices, Work work)
    {
        ProximityMatrix first = matrices[0];
        GaussianGroup[] groups =
        [
            .. matrices.Select(matrix => new GaussianGroup(
                matrix.Name,
                VariableSubject.CorrelationsOf(Align(matrix, first), Name),
                matrix.SampleSize
                    ?? (
                        !WeighsEvidence
                            ? 1
                            : throw ClusterException.BadArgument(
                                "SampleSizeRequired",
                                $"{Name} needs the number of observations behind {matrix.Name}. Give it with Import-ProximityMatrix -SampleSize.",
                                matrix.Name
                            )
                    )
            )),
        ];

        // Loadings come from the mean of the matrices, weighted by their observations.
        Matrix<double> pooled = Square.Allocate(first.Size, "The pooled correlations");
        for (int row = 0; row < pooled.Rows; row++)
        {
            foreach (GaussianGroup group in groups)
                Vectors.AddScaled(
                    pooled[row],
                    group.SampleSize / groups.Sum(each => each.SampleSize),
                    group.Correlations[row]
                );
        }

        var whole = new ProximityMatrix(
            ProximityKind.Correlation,
            first.Items,
            pooled,
            Wording.List(matrices.Select(matrix => matrix.Name), 3),
            matrices.Sum(matrix => matrix.SampleSize)
        );
        return Merge(VariableSubject.Of(whole, Name, work), groups, work);
    }

    private static ProximityMatrix Align(ProximityMatrix matrix, ProximityMatrix first) =>
        matrix == first
            ? matrix
            : matrix.Take(
                new Labeling(matrix.Labels, matrix.Labels).AlignedWith(first.Items, first.Size, matrix.Name, first.Name)
            );

    private static GaussianGroup GroupOf(Dataset data, string name, Work work) =>
        new(name, Gram.Of(new StandardizedColumns(data, Coding.ForVariables(data, work)), work), data.SampleSize);

    private static IEnumerable<GaussianGroup> SplitByGroup(Dataset data, Column groups, Work work)
    {
        var grouping = new Grouping(groups.Codes);
        for (int group = 0; group < grouping.Count; group++)
        {
            int[] rows = grouping.Members(group).ToArray();
            string name = $"group {Wording.Quote(groups.Categories[groups.Codes[rows[0]]])}";
            Dataset part = data.Take(
                rows,
                data.Weights is null ? null : Rows.Take(data.Weights, rows),
                data.IsResample
            );
            if (!data.IsResample && part.Columns.FirstOrDefault(column => column.IsConstant) is { } constant)
            {
                throw ClusterException.BadData(
                    "ConstantInGroup",
                    $"Column {Wording.Quote(constant.Name)} does not vary in {name}, which has {Wording.Count(rows.Length, "row")}. Leave out the column or the group.",
                    constant.Name
                );
            }

            yield return GroupOf(part, name, work);
        }
    }

    private Hierarchy Merge(VariableSubject subject, GaussianGroup[] groups, Work work)
    {
        foreach (GaussianGroup group in Method is VariableMethod.BayesCov or VariableMethod.BayesCorr ? [] : groups)
            RequireFullRank(group, subject.Items, work);
        MergeStep[] steps = MergeLoop.Run(new GaussianCriterion(Method, groups, work), work);
        int against = Array.FindIndex(steps, step => step.Criterion < 0);
        Suggestion suggestion = WeighsEvidence
            ? new(against < 0 ? 1 : steps.Length + 1 - against, "before the first merge that the evidence is against")
            : Suggestion.BeforeLargestJump(
                steps,
                step => 1 - MutualInformation.Normalize(step.Criterion, 0),
                "normalised information"
            );
        return new Hierarchy(subject, this, Dendrogram.FromLeaves(steps), suggestion);
    }

    private void RequireFullRank(GaussianGroup group, LabelList names, Work work)
    {
        Cholesky.Of(group.Correlations, 0, 1e-11, work, out int dependent);
        bool hasTooFewRows = group.SampleSize > 1 && group.SampleSize <= names.Count;
        if (dependent < 0 && !(hasTooFewRows && WeighsEvidence))
            return;

        dependent = dependent < 0 ? names.Count - 1 : dependent;
        int closest = Enumerable.Range(0, dependent).MaxBy(other => Math.Abs(group.Correlations[dependent, other]));
        string cause =
            Math.Abs(group.Correlations[dependent, closest]) > 1 - 1e-10
                ? $"{Wording.Quote(names[dependent])} duplicates {Wording.Quote(names[closest])}"
            : hasTooFewRows ? $"there are {names.Count:N0} variables and only {group.SampleSize:N0} rows"
            : $"{Wording.Quote(names[dependent])} follows from the columns before it, chiefly {Wording.Quote(names[closest])}";
        throw ClusterException.BadData(
            "SingularMatrix",
            $"{Name} needs a correlation matrix that is not singular, but in {group.Name} {cause}. Use -Method BayesCorr, which allows that, or leave columns out with -ExcludeProperty.",
            names[dependent]
        );
    }
}
