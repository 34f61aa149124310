namespace VarClust.Data;

/// <summary>
/// The coded table with each row scaled by the root of its share of the weight, so that ZᵀZ is the correlation matrix.
/// A variable that a resample made constant gets an extra row of its own, and so counts as unrelated to all others.
/// </summary>
internal sealed class StandardizedColumns : IColumnSource
{
    private readonly Dataset _data;
    private readonly Coding _coding;
    private readonly double[]? _rowFactors;
    private readonly int[] _constantVariables;

    public StandardizedColumns(Dataset data, Coding coding)
    {
        _data = data;
        _coding = coding;
        _constantVariables = data.IsResample
            ? Rows.Where(data.Columns.Count, variable => data.Columns[variable].IsConstant)
            : [];
        if (data.Weights is { } weights)
        {
            double total = weights.Sum();
            _rowFactors = Array.ConvertAll(weights, weight => Math.Sqrt(weight / total));
        }
    }

    public int RowCount => _data.RowCount + _constantVariables.Length;

    public int ColumnCount => _coding.Width;

    [MethodImpl(Compile.Hot)]
    public void Read(int column, int firstRow, Span<double> destination)
    {
        int variable = _coding.VariableOf[column];
        int amongConstants = Array.IndexOf(_constantVariables, variable);
        if (amongConstants >= 0)
        {
            destination.Clear();
            int ownRow = _data.RowCount + amongConstants - firstRow;
            if (column == _coding.FirstColumn(variable) && (uint)ownRow < destination.Length)
                destination[ownRow] = 1;
            return;
        }

        // The extra rows follow the real ones, and are zero for a variable that varies.
        Span<double> real = destination[..Math.Clamp(_data.RowCount - firstRow, 0, destination.Length)];
        destination[real.Length..].Clear();
        if (real.IsEmpty)
            return;

        _coding.Read(_data, column, firstRow, real);
        if (_rowFactors is null)
        {
            Vectors.Scale(real, 1 / Math.Sqrt(_data.RowCount));
            return;
        }

        for (int i = 0; i < real.Length; i++)
            real[i] *= _rowFactors[firstRow + i];
    }
}
