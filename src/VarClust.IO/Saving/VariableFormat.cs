namespace VarClust.IO.Saving;

/// <summary>What was learnt of each variable, to and from its saved form.</summary>
internal static class VariableFormat
{
    /// <summary>A range is two rows' own values, so it is saved only where a mean of items may need it.</summary>
    public static SavedVariable[] Save(VariableCode[] variables, bool withRanges = false) =>
        Array.ConvertAll(variables, code => Save(withRanges ? code : code with { Range = null }));

    public static VariableCode[] Load(SavedVariable[] saved, bool mayHaveConstants = false)
    {
        Soundness.Check(
            saved.Length > 0 && saved.All(variable => IsSound(variable, mayHaveConstants)),
            nameof(SavedResult.Variables)
        );
        return Array.ConvertAll(saved, Load);
    }

    private static SavedVariable Save(VariableCode code) =>
        new(code.Name, SavedNames.ColumnTypes.Save(code.Type))
        {
            Mean = code.Mean,
            Deviation = code.Deviation,
            Categories = [.. code.Categories],
            Shares = code.Shares,
            MissingShare = code.MissingShare,
            Minimum = code.Range?.Minimum,
            Maximum = code.Range?.Maximum,
            Answers = code.Tally?.Answers,
            AnswerCounts = code.Tally?.Counts,
        };

    private static VariableCode Load(SavedVariable saved) =>
        new(saved.Name, SavedNames.ColumnTypes.Load(saved.Type))
        {
            Mean = saved.Mean,
            Deviation = saved.Deviation,
            Categories = saved.Categories,
            Shares = saved.Shares,
            MissingShare = saved.MissingShare,
            Range = saved is { Minimum: double least, Maximum: double greatest } ? (least, greatest) : null,
            Tally = saved.Answers is null ? null : new(saved.Answers, saved.AnswerCounts!),
        };

    private static bool IsSound(SavedVariable saved, bool mayBeConstant)
    {
        if (
            saved.MissingShare is not (>= 0 and < 1)
            || saved.Categories.Contains(null)
            || saved.Minimum > saved.Maximum
            || saved.Answers?.Length != saved.AnswerCounts?.Length
            || saved.Answers is []
        )
            return false;
        if (saved.Type == SavedColumnType.Numeric)
            return (saved.Deviation > 0 || (mayBeConstant && saved.Deviation == 0)) && saved.Categories.Length == 0;

        return saved.Shares.Length > (mayBeConstant ? 0 : 1)
            && saved.Shares.Length == saved.Categories.Length
            && saved.Shares.All(share => share is >= 0 and <= 1);
    }
}
