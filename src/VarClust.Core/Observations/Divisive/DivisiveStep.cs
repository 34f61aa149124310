namespace VarClust.Observations.Divisive;

/// <summary>A node of a divisive tree and the question that splits it.</summary>
internal sealed record DivisiveStep(int Node, Question Question, double Height, double ExplainedInertia)
{
    /// <summary>The same step, knowing whether it asks about whole numbers.</summary>
    public DivisiveStep WordedFor(Dataset data)
    {
        Column column = data.Columns[Question.Variable];
        if (!column.IsNumeric)
            return this;

        foreach (double value in column.Values)
        {
            if (!double.IsInteger(value) && !double.IsNaN(value))
                return this;
        }

        return this with
        {
            Question = Question with { WholeRange = (column.Minimum, column.Maximum) },
        };
    }
}
