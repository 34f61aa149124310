namespace VarClust.Numerics;

/// <summary>A tall matrix that is read in pieces, so that it need not be held whole.</summary>
internal interface IColumnSource
{
    int RowCount { get; }

    int ColumnCount { get; }

    void Read(int column, int firstRow, Span<double> destination);
}
