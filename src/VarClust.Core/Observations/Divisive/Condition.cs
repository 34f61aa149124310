namespace VarClust.Observations.Divisive;

/// <summary>
/// What is known about one variable after any number of answers, so that repeated conditions read as one.
/// </summary>
internal sealed class Condition(VariableCode variable)
{
    private readonly bool[] _allowed = [.. variable.Categories.Select(_ => true)];
    private double _above = double.NegativeInfinity;
    private double _atMost = double.PositiveInfinity;
    private (double Least, double Greatest)? _wholeRange;

    // Missing values are mentioned only where the training rows had some.
    private bool _allowsMissing = variable.MissingShare > 0;

    public IReadOnlyList<string> Categories =>
        _allowsMissing ? [.. AllowedCategories, Column.MissingName] : [.. AllowedCategories];

    private IEnumerable<string> AllowedCategories => variable.Categories.Where((_, category) => _allowed[category]);

    public Condition Narrow(Question question, bool answer)
    {
        _allowsMissing &= question.MissingIsYes == answer;
        if (question.Threshold is double exact)
        {
            _wholeRange = question.WholeRange;
            double threshold = _wholeRange is null ? exact : Math.Floor(exact);
            if (answer)
                _atMost = Math.Min(_atMost, threshold);
            else
                _above = Math.Max(_above, threshold);
        }

        for (int category = 0; category < _allowed.Length; category++)
            _allowed[category] &= question.YesCategories![category] == answer;
        return this;
    }

    public override string ToString()
    {
        if (!variable.IsNumeric && !_allowed.Contains(true))
            return $"{variable.Name} is missing";

        string condition = variable.IsNumeric ? DescribeNumbers() : DescribeCategories();
        return _allowsMissing ? $"({condition} or missing)" : condition;
    }

    private static string? Bound(double value) => double.IsFinite(value) ? Wording.Exact(value) : null;

    private string DescribeNumbers()
    {
        if (
            _wholeRange is (double least, double greatest)
            && Math.Max(least, _above + 1) == Math.Min(greatest, _atMost)
        )
            return $"{variable.Name} = {Wording.Exact(Math.Min(greatest, _atMost) + 0.0)}";
        return Range(Bound(_above), Bound(_atMost));
    }

    private string DescribeCategories()
    {
        int first = Array.IndexOf(_allowed, true);
        int last = Array.LastIndexOf(_allowed, true);
        if (first == last)
            return $"{variable.Name} = {variable.Categories[first]}";

        bool isBoundedBelow = first > 0;
        bool isBoundedAbove = last < _allowed.Length - 1;
        if (variable.Type == ColumnType.Ordinal && (isBoundedBelow || isBoundedAbove))
        {
            string? above = isBoundedBelow ? variable.Categories[first - 1] : null;
            string? atMost = isBoundedAbove ? variable.Categories[last] : null;
            return Range(above, atMost);
        }

        return $"{variable.Name} in {{{string.Join(", ", AllowedCategories)}}}";
    }

    private string Range(string? above, string? atMost)
    {
        if (above is null)
            return $"{variable.Name} <= {atMost}";
        if (atMost is null)
            return $"{variable.Name} > {above}";
        return $"{above} < {variable.Name} <= {atMost}";
    }
}
