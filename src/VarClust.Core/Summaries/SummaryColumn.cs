namespace VarClust;

/// <summary>One analysed column of a <see cref="TableSummary"/>.</summary>
public sealed class SummaryColumn
{
    private readonly VariableCode _code;

    internal SummaryColumn(VariableCode code, long missingCount)
    {
        _code = code;
        MissingCount = missingCount;
    }

    public string Name => _code.Name;

    public ColumnType Type => _code.Type;

    public long MissingCount { get; }

    /// <summary>The weighted mean of the values that are present; null for categories.</summary>
    public double? Mean => _code.IsNumeric ? _code.Mean : null;

    public IReadOnlyList<string> Categories => _code.Categories;

    public override string ToString() => Name;
}
