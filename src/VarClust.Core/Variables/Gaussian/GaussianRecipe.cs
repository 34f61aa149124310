using VarClust.Counts;
using VarClust.Groupings;
using VarClust.Merging;
using VarClust.Results;
using VarClust.Variables.Information;

namespace VarClust.Variables.Gaussian;

/// <summary>
/// The five methods of Marrelec, Messé and Bellec 2015, which differ only in their score of a cluster.
/// </summary>
internal sealed record GaussianRecipe(VariableMethod Score) : VariableTreeRecipe
{
    private const Accepts Pooled = Accepts.Matrix | Accepts.Groups;

    public static readonly MethodEntry[] Entries =
    [
        EntryOf(VariableMethod.BayesCov, Pooled, IndexSet.Evidence),
        EntryOf(VariableMethod.BayesCorr, Pooled, IndexSet.Evidence),
        EntryOf(VariableMethod.Bic, Pooled, IndexSet.Evidence),
        EntryOf(VariableMethod.GaussianInformation, Pooled | Accepts.Weights, IndexSet.Information),
        EntryOf(VariableMethod.NormalizedGaussianInformation, Pooled | Accepts.Weights, IndexSet.Information),
    ];

    internal override MethodEntry Method => Entries.Single(entry => entry.Name == Score.ToString());

    internal override string Explanation =>
        "The variables are taken to be jointly normal, and clusters to be independent of each other. "
        + (
            WeighsEvidence
                ? "At every step the two clusters with the strongest evidence of dependence are merged, and the "
                    + "suggested cut stops where the evidence turns against merging."
                : "At every step the two clusters that share the most information as wholes are merged, and the "
                    + "height is the number of the step."
        );

    /// <summary>Whether the criterion is a log Bayes factor, whose sign says when to stop.</summary>
    internal bool WeighsEvidence => Method.Indices == IndexSet.Evidence;

    private bool HasPrior => Score is VariableMethod.BayesCov or VariableMethod.BayesCorr;

    internal override Hierarchy Fit(VariableSubject subject, Work work)
    {
        if (subject.Summary is { } summary)
            return Merge(subject, [GroupOf(summary, work)], work);

        Dataset data = subject.Data!;
        RequireNumeric(data, Name);
        if (!Method.Takes(Accepts.Weights))
            data.RequireUnweighted(Name);
        GaussianGroup[] groups = GaussianGroups.Of(data, Name, work);

        // A resample's tree is only cut, never described.
        if (data is { Groups: { } column, IsResample: false })
            subject = new VariableSubject(data, GroupScales.Learn(data, column), work);
        return Merge(subject, groups, work);
    }

    internal override Hierarchy Fit(IReadOnlyList<ProximityMatrix> matrices, Work work)
    {
        GaussianGroup[] groups = GaussianGroups.Of(matrices, Name, needsSampleSize: WeighsEvidence);
        return Merge(VariableSubject.Of(GaussianGroups.Pool(groups, matrices), Name, work), groups, work);
    }

    internal override double?[] LogBayesFactors(ClusterResult fitted, Grouping[] cuts, Work work)
    {
        if (!WeighsEvidence)
            return base.LogBayesFactors(fitted, cuts, work);

        IReadOnlyList<Merge> merges = ((Hierarchy)fitted).Merges;
        return Array.ConvertAll(cuts, cut => (double?)merges.SkipLast(cut.Count - 1).Sum(merge => merge.Criterion));
    }

    // The criteria are differences of the clusters' entropies, so those above the cut add up to its redundancy.
    internal override double?[] Redundancies(ClusterResult fitted, Grouping[] cuts, Work work)
    {
        if (WeighsEvidence)
            return base.Redundancies(fitted, cuts, work);

        IReadOnlyList<Merge> merges = ((Hierarchy)fitted).Merges;
        double Information(Merge merge) =>
            Score == VariableMethod.NormalizedGaussianInformation ? merge.Criterion * merge.Size : merge.Criterion;
        return Array.ConvertAll(cuts, cut => (double?)merges.TakeLast(cut.Count - 1).Sum(Information));
    }

    private static MethodEntry EntryOf(VariableMethod score, Accepts accepts, IndexSet indices) =>
        new()
        {
            Name = score.ToString(),
            SavedName = "Gaussian",
            Makes = Product.VariableTree,
            Accepts = accepts,
            Indices = indices,
            Options = [],
            Factory = _ => new GaussianRecipe(score),
        };

    private GaussianGroup GroupOf(TableSummary summary, Work work)
    {
        NumericColumns.Require(summary.Coded.Coding, Name, "use a method that takes them: Homogeneity or VarClus");
        if (summary.Table.WeightColumn is not null && !Method.Takes(Accepts.Weights))
            throw ClusterException.BadArgument(
                "WeightsNotSupported",
                $"{Name} cannot honour row weights. Sum the table without -WeightColumn, or choose another method.",
                "WeightColumn"
            );
        return new(summary.Table.Name, summary.Coded.Correlations(work), summary.RowCount);
    }

    private Hierarchy Merge(VariableSubject subject, GaussianGroup[] groups, Work work)
    {
        var advice = new GaussianAdvice(groups, subject.Data);
        if (!HasPrior)
        {
            foreach (GaussianGroup group in groups)
                FullRank.Require(group, subject.Items, Name, needsMoreRowsThanVariables: WeighsEvidence, advice, work);
        }

        MergeStep[] steps = MergeLoop.Run(new GaussianCriterion(Score, groups, advice, work), work);
        return new Hierarchy(subject, this, Dendrogram.FromLeaves(steps), Suggest(steps));
    }

    private Suggestion Suggest(MergeStep[] steps)
    {
        if (!WeighsEvidence)
            return Suggestion.BeforeLargestJump(
                steps,
                step => 1 - MutualInformation.Normalize(step.Criterion),
                "normalised information"
            );

        int supportedMerges = steps.TakeWhile(step => !(step.Criterion < 0)).Count();
        return new(steps.Length + 1 - supportedMerges, "before the first merge that the evidence is against");
    }
}
