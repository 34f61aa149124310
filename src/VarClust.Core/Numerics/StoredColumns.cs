namespace VarClust.Numerics;

/// <summary>Columns that are stored as the rows of a matrix.</summary>
internal sealed class StoredColumns(Matrix<double> columns) : IColumnSource
{
    public int RowCount => columns.Columns;

    public int ColumnCount => columns.Rows;

    public void Read(int column, int firstRow, Span<double> destination) =>
        columns[column].Slice(firstRow, destination.Length).CopyTo(destination);
}
