using VarClust.Observations;
using VarClust.Observations.Divisive;
using VarClust.Results;
using static VarClust.IO.Saving.Soundness;

namespace VarClust.IO.Saving;

/// <summary>A divisive tree's splits, to and from their saved form.</summary>
internal static class DivisiveFormat
{
    public static SavedResult AddTo(SavedResult saved, DivisiveTree tree) =>
        saved with
        {
            Splits = Array.ConvertAll(tree.Steps, Save),
            LeafOfItem = tree.LeafOfRow,
        };

    public static DivisiveTree Load(SavedResult saved, ClusterSubject subject, Recipe recipe)
    {
        // No other subject has rows to ask about, so this method cannot have made the result.
        ObservationSubject rows = subject as ObservationSubject ?? throw Damaged(nameof(saved.Options));
        Check(saved.Splits is not null, nameof(saved.Splits));

        // Each split takes a leaf and makes two.
        var leaves = new HashSet<int> { DivisiveTree.Root };
        foreach ((int step, SavedSplit split) in saved.Splits.Index())
        {
            Check(Fits(split.Question, rows.Coding.Variables) && leaves.Contains(split.Node), nameof(saved.Splits));
            leaves.Remove(split.Node);
            leaves.Add(DivisiveTree.YesNode(step));
            leaves.Add(DivisiveTree.NoNode(step));
        }

        Check(saved.LeafOfItem?.Length == rows.Items.Count, nameof(saved.LeafOfItem));
        Check(leaves.SetEquals(saved.LeafOfItem), nameof(saved.LeafOfItem));
        return new DivisiveTree(rows, recipe, Array.ConvertAll(saved.Splits, Load), saved.LeafOfItem);
    }

    private static SavedSplit Save(DivisiveStep step) =>
        new(step.Node, Save(step.Question), step.Height, step.ExplainedInertia);

    private static DivisiveStep Load(SavedSplit split) =>
        new(split.Node, Load(split.Question), split.Height, split.ExplainedInertia);

    private static SavedQuestion Save(Question question) =>
        new(question.Variable, question.Threshold, question.YesCategories, question.MissingIsYes)
        {
            WholeRange = question.WholeRange is (double least, double greatest) ? [least, greatest] : null,
        };

    private static Question Load(SavedQuestion saved) =>
        new(saved.Variable, saved.Threshold, saved.YesCategories, saved.MissingIsYes)
        {
            WholeRange = saved.WholeRange is [double least, double greatest] ? (least, greatest) : null,
        };

    private static bool Fits(SavedQuestion question, VariableCode[] variables)
    {
        if (question.Variable < 0 || question.Variable >= variables.Length)
            return false;

        VariableCode variable = variables[question.Variable];
        return variable.IsNumeric
            ? question is { Threshold: not null, YesCategories: null }
            : question.Threshold is null && question.YesCategories?.Length == variable.Categories.Count;
    }
}
