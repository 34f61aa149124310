using VarClust.Groupings;
using VarClust.Results;

namespace VarClust.Variables;

/// <summary>Places rows by their scores on clusters of variables.</summary>
/// <param name="formula">Gives the scores.</param>
/// <param name="recipe">The method that found the clusters.</param>
internal sealed class ScoreProjection(ScoreFormula formula, Recipe recipe) : Projection
{
    public ScoreFormula Formula => formula;

    public Recipe Recipe => recipe;

    public override int Count => formula.Grouping.Count;

    public override string Description => $"the scores of {Wording.Count(Count, "cluster")} of variables";

    public override GroupScales? WithinGroups => formula.WithinGroups;

    public override Resampling Resampling => recipe.Resampling;

    public override string? WhyNoRefit => recipe.WhyNoRefit;

    protected override string Prefix => "Cluster";

    public static ScoreProjection Of(Partition partition) =>
        partition.Summary is VariableSummary summary
            ? new(summary.Formula, partition.Recipe)
            : throw partition.Subject.NoRows("Scoring");

    public override Projection Refit(Dataset sample, Work work)
    {
        // Such a method finds its own count, and chooses which rows its scores are learnt from.
        if (recipe.LeavesVariablesAlone)
            return Of(recipe.Fit(sample, work).AsPartition(work));

        var grouping = new Grouping(recipe.Refit(sample, work).Cut(Count));
        VariableSubject subject =
            WithinGroups is not null && sample.Groups is { } groups
                ? new(sample, GroupScales.Learn(sample, groups), work)
                : new(sample, work);
        return new ScoreProjection(((VariableSummary)recipe.Describe(subject, grouping, work)).Formula, recipe);
    }

    protected override double[][] Coordinates(Dataset rows, Work work) => formula.Scores(rows, work);
}
