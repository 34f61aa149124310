namespace VarClust.Numerics;

/// <summary>Some of the columns that are stored as the rows of a matrix.</summary>
internal sealed class ChosenColumns(Matrix<double> columns, int[] chosen) : IColumnSource
{
    public int RowCount => columns.Columns;

    public int ColumnCount => chosen.Length;

    public void Read(int column, int firstRow, Span<double> destination) =>
        columns[chosen[column]].Slice(firstRow, destination.Length).CopyTo(destination);
}
