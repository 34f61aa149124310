namespace VarClust.Data;

/// <summary>How many rows gave each answer to an item that is rated in a few whole numbers.</summary>
/// <param name="Answers">In rising order.</param>
/// <param name="Counts">One for each answer.</param>
internal sealed record AnswerTally(double[] Answers, double[] Counts)
{
    // A scale from 0 to 10, and a few slips.
    private const int MostAnswers = 15;

    /// <returns>Null for any other column.</returns>
    public static AnswerTally? Of(Column column, Dataset data)
    {
        if (!column.IsNumeric || column.IsAllMissing)
            return null;

        SortedDictionary<double, double> counts = [];
        for (int row = 0; row < data.RowCount; row++)
        {
            double answer = column.Values[row];
            if (double.IsNaN(answer))
                continue;

            counts[answer] = counts.GetValueOrDefault(answer) + data.FrequencyOf(row);
            if (!double.IsInteger(answer) || counts.Count > MostAnswers)
                return null;
        }

        return new([.. counts.Keys], [.. counts.Values]);
    }

    public double CountOf(double answer) => Array.IndexOf(Answers, answer) is >= 0 and int at ? Counts[at] : 0;

    public AnswerTally Negated() =>
        new([.. Answers.Select(answer => -answer).Reverse()], [.. Enumerable.Reverse(Counts)]);
}
