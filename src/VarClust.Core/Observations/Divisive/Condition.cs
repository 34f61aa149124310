namespace VarClust.Observations.Divisive;

/// <summary>What is known about one variable after any number of answers, so that repeated conditions read as one.</summary>
internal sealed class Condition(VariableCode variable)
{
    private readonly bool[] _allowed = [.. variable.Categories.Select(_ => true)];
    private double _above = double.NegativeInfinity;
    private double _atMost = double.PositiveInfinity;

    // Missing values are mentioned only where the training rows had some.
    private bool _allowsMissing = variable.MissingShare > 0;

    public IReadOnlyList<string> Categories =>
        [
            .. variable.Categories.Where((_, category) => _allowed[category]),
            .. _allowsMissing ? [Column.MissingName] : Array.Empty<string>(),
        ];

    public Condition Narrow(Question question, bool answer)
    {
        _allowsMissing &= question.MissingIsYes == answer;
        if (question.Threshold is double threshold)
            (_above, _atMost) = answer
                ? (_above, Math.Min(_atMost, threshold))
                : (Math.Max(_above, threshold), _atMost);
        for (int category = 0; category < _allowed.Length; category++)
            _allowed[category] &= question.YesCategories![category] == answer;
        return this;
    }

    public override string ToString()
    {
        if (variable.IsNumeric)
            return OrMissing(
                Range(
                    double.IsFinite(_above) ? Wording.Exact(_above) : null,
                    double.IsFinite(_atMost) ? Wording.Exact(_atMost) : null
                )
            );

        int first = Array.IndexOf(_allowed, true),
            last = Array.LastIndexOf(_allowed, true);
        if (first < 0)
            return $"{variable.Name} is missing";
        if (first == last)
            return OrMissing($"{variable.Name} = {variable.Categories[first]}");
        return variable.Type == ColumnType.Ordinal && (first > 0 || last < _allowed.Length - 1)
            ? OrMissing(
                Range(
                    first > 0 ? variable.Categories[first - 1] : null,
                    last < _allowed.Length - 1 ? variable.Categories[last] : null
                )
            )
            : OrMissing(
                $"{variable.Name} in {{{string.Join(", ", variable.Categories.Where((_, category) => _allowed[category]))}}}"
            );
    }

    private string Range(string? above, string? atMost) =>
        above is null ? $"{variable.Name} <= {atMost}"
        : atMost is null ? $"{variable.Name} > {above}"
        : $"{above} < {variable.Name} <= {atMost}";

    private string OrMissing(string condition) => _allowsMissing ? $"({condition} or missing)" : condition;
}
