namespace VarClust;

/// <summary>One comparison of new rows with those that a result was fitted to. As text, it is a sentence.</summary>
public sealed class FitCheck
{
    private readonly Func<string> _sentence;

    internal FitCheck(string check, object? expected, object? actual, bool passed, Func<string> sentence)
    {
        Check = check;
        Expected = expected;
        Actual = actual;
        Passed = passed;
        _sentence = sentence;
    }

    /// <summary>Present, Type, Gaps, Category, Values, Unit, Frozen, Group, Share or Outliers.</summary>
    public string Check { get; }

    public string? Column { get; internal init; }

    /// <summary>The segment, or the column's group.</summary>
    public int? Cluster { get; internal init; }

    public object? Expected { get; }

    public object? Actual { get; }

    public bool Passed { get; }

    /// <summary>The names that a view must tell this row's column from.</summary>
    internal LabelList? Peers { get; init; }

    public override string ToString() =>
        Passed ? $"{Check} check passed{(Column is null ? "" : $" for {Wording.Quote(Column)}")}." : _sentence();
}
