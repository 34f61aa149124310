namespace VarClust.Numerics;

/// <summary>A tall matrix that is read in pieces, so that it need not be held whole.</summary>
internal interface IColumnSource
{
    int RowCount { get; }

    int ColumnCount { get; }

    void Read(int column, int firstRow, Span<double> destination);
}

/// <summary>Columns that are stored as the rows of a matrix.</summary>
internal sealed class StoredColumns(Matrix<double> columns) : IColumnSource
{
    public int RowCount => columns.Columns;

    public int ColumnCount => columns.Rows;

    public void Read(int column, int firstRow, Span<double> destination) =>
        columns[column].Slice(firstRow, destination.Length).CopyTo(destination);
}
