namespace VarClust.Summaries;

/// <summary>
/// The quantities whose products are summed. The first is 1. A number gives its offset from the centre, 0 in a gap,
/// and if it has gaps an indicator of being present. A category gives its indicator.
/// </summary>
internal sealed class Terms
{
    public const int One = 0;

    private readonly int[] _starts;

    public Terms(SummedColumn[] columns, long rows)
    {
        _starts = new int[columns.Length + 1];
        _starts[0] = One + 1;
        for (int i = 0; i < columns.Length; i++)
        {
            int ofNumber = columns[i].PresentCount < rows ? 2 : 1;
            _starts[i + 1] = _starts[i] + (columns[i].IsNumeric ? ofNumber : columns[i].Categories.Length);
        }
    }

    public int Count => _starts[^1];

    public int First(int column) => _starts[column];

    /// <summary>The term that is 1 where a numeric column has a value.</summary>
    public int Present(int column) => _starts[column + 1] - _starts[column] > 1 ? _starts[column] + 1 : One;
}
