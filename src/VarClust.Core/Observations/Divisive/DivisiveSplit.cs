using VarClust.Observations.Divisive;

namespace VarClust;

/// <summary>One split of a <see cref="DivisiveTree"/>.</summary>
public sealed class DivisiveSplit
{
    internal DivisiveSplit(int step, VariableCode variable, DivisiveStep made, Condition unanswered)
    {
        Condition yes = unanswered.Narrow(made.Question, answer: true);
        Step = step;
        Variable = variable.Name;
        Question = yes.ToString();
        Threshold = made.Question.Threshold;
        Categories = variable.IsNumeric ? null : yes.Categories;
        Height = made.Height;
        ExplainedInertia = made.ExplainedInertia;
    }

    public int Step { get; }

    public string Variable { get; }

    public string Question { get; }

    /// <summary>For a numeric variable, in its own units.</summary>
    public double? Threshold { get; }

    /// <summary>For a categorical variable, those that answer yes.</summary>
    public IReadOnlyList<string>? Categories { get; }

    /// <summary>The inertia that this split explains.</summary>
    public double Height { get; }

    /// <summary>The share of the total inertia that all splits up to this one explain.</summary>
    public double ExplainedInertia { get; }

    public override string ToString() => Question;
}
