namespace VarClust.IO.Reading.Matrices;

/// <summary>Reads a full or triangular matrix, with or without labels, into a symmetric one.</summary>
internal sealed class MatrixReader
{
    // How far a value and its mirror image may differ: as far as single precision puts them.
    private const double RelativeAsymmetry = 1e-6;
    private const double AbsoluteAsymmetry = 1e-15;

    private readonly MatrixCells _cells;
    private readonly string _name;
    private readonly string[] _labels;

    // R prints a triangle without its diagonal, and then leaves out the empty first row.
    private readonly int _rowsLeftOut;

    private MatrixReader(MatrixCells cells, string name)
    {
        _cells = cells;
        _name = name;

        string[]? header = cells.Header;
        string[]? rows = cells.RowLabels;
        if (header is not null && rows is not null)
        {
            bool hasCornerCell = header.Length > 0 && (header.Length > rows.Length || header[0].Length == 0);
            if (hasCornerCell)
                header = header[1..];

            if (LacksFirstRow(header, rows))
            {
                _rowsLeftOut = 1;
                header = [.. header, rows[^1]];
                rows = null;
            }
        }

        _labels = rows ?? header ?? [.. LabelList.Numbered(cells.RowCount).All];
        CheckSize(header);
        CheckLabels(header);
    }

    public static ProximityMatrix Read(MatrixCells cells, string name, ProximityKind kind, int? sampleSize, Work work)
    {
        var reader = new MatrixReader(cells, name);
        Matrix<double> values = reader.Arrange(work);
        ZeroFilling.Clear(values, kind, name, work);
        double largest = reader.Mirror(values, work);
        new MatrixKindCheck(kind, name, reader.Cell).Apply(values, largest);
        return new(kind, new LabelList(reader._labels), values, name, sampleSize);
    }

    // R turns the spaces of a column's name into dots, and puts an X before a digit or a V before a column's number.
    private static bool IsSameName(string column, string row)
    {
        string columnLetters = string.Concat(column.Where(char.IsLetterOrDigit));
        string rowLetters = string.Concat(row.Where(char.IsLetterOrDigit));
        return columnLetters.Equals(rowLetters, StringComparison.OrdinalIgnoreCase)
            || columnLetters == "X" + rowLetters
            || columnLetters == "V" + rowLetters;
    }

    // The header then runs from the first item to the last but one, and the rows from the second to the last.
    private bool LacksFirstRow(string[] header, string[] rows) =>
        header.Length == rows.Length
        && rows.Length > 1
        && _cells.LengthOf(0) == 1
        && header.AsSpan(1).SequenceEqual(rows.AsSpan(..^1));

    private void CheckSize(string[]? header)
    {
        int rowCount = _cells.RowCount;
        if (header is not null && header.Length != rowCount + _rowsLeftOut)
        {
            string columns = Wording.Count(header.Length, "column");
            throw NotSquare(
                $"its header names {columns}, and it has {Wording.Count(rowCount, "row")}",
                header.Length > rowCount
                    ? $" Column {Wording.Quote(header[rowCount])} has no row."
                    : $" The row on {_cells.PlaceOf(header.Length)} has no column."
            );
        }

        if (_labels.Length < 2)
            throw NotSquare("it has fewer than two rows", "");
    }

    private void CheckLabels(string[]? header)
    {
        var seen = new HashSet<string>(StringComparer.Ordinal);
        for (int i = 0; i < _labels.Length; i++)
        {
            if (!seen.Add(_labels[i]))
                throw Invalid(
                    "RepeatedLabel",
                    $"The label {Wording.Quote(_labels[i])} occurs twice in {_name}. Give each item its own."
                );
            if (header is not null && !IsSameName(header[i], _labels[i]))
                throw Invalid(
                    "LabelMismatch",
                    $"Row {i + 1} of {_name} is {Wording.Quote(_labels[i])}, "
                        + $"but column {i + 1} is {Wording.Quote(header[i])}. "
                        + "Rows and columns need the same labels in the same order."
                );
        }
    }

    private Matrix<double> Arrange(Work work)
    {
        int size = _labels.Length;
        Matrix<double> values = Square.Allocate(size, "The matrix");
        int[] lengths = [.. Enumerable.Range(0, _cells.RowCount).Select(_cells.LengthOf)];

        // An upper triangle whose rows were not indented gets shorter by one on every line.
        bool isUnindented =
            _rowsLeftOut == 0
            && lengths[0] >= size - 1
            && lengths.Select((length, row) => length + row).All(end => end == lengths[0]);

        for (int item = 0; item < size; item++)
        {
            work.Check();
            values[item].Fill(double.NaN);
            int row = item - _rowsLeftOut;
            if (row < 0)
                continue;
            if (lengths[row] > size)
                throw NotSquare(
                    $"it has {Wording.Count(size, "row")}",
                    $" Row {Wording.Quote(_labels[item])}, on {_cells.PlaceOf(row)}, "
                        + $"has a value in column {lengths[row]}."
                );

            int indent = isUnindented ? size - lengths[row] : 0;
            for (int column = 0; column < lengths[row]; column++)
                values[item, indent + column] = _cells[row, column];
        }

        return values;
    }

    /// <summary>Fills each triangle from the other, and returns the largest value off the diagonal, or 0.</summary>
    private double Mirror(Matrix<double> values, Work work)
    {
        int last = values.Rows - 1;
        if (double.IsNaN(values[last, last]) && !double.IsNaN(values[0, 0]))
            throw NotSquare($"it has no value for {Cell(last, last)}", "");

        double largest = 0;
        for (int row = 0; row < values.Rows; row++)
        {
            work.Check();
            for (int column = 0; column < row; column++)
            {
                double value = ValueOfPair(values, row, column);
                values[row, column] = value;
                values[column, row] = value;
                largest = Math.Max(largest, value);
            }
        }

        return largest;
    }

    private double ValueOfPair(Matrix<double> values, int row, int column)
    {
        double lower = values[row, column];
        double upper = values[column, row];
        if (double.IsNaN(lower) && double.IsNaN(upper))
            throw Invalid(
                "MatrixNotSquare",
                $"{_name} has no value for {Cell(row, column)}. A matrix must be square, or one whole triangle."
            );
        double diagonal = Math.Sqrt(Math.Abs(values[row, row])) * Math.Sqrt(Math.Abs(values[column, column]));
        if (
            Math.Abs(lower - upper)
            > (RelativeAsymmetry * double.MaxNumber(Math.Abs(lower), diagonal)) + AbsoluteAsymmetry
        )
            throw Invalid(
                "MatrixNotSymmetric",
                $"{_name} is not symmetric: {Cell(row, column)} is {Wording.Exact(lower)}, "
                    + $"but {Cell(column, row)} is {Wording.Exact(upper)}."
            );
        return double.IsNaN(lower) ? upper : lower;
    }

    private string Cell(int row, int column) =>
        $"row {Wording.Quote(_labels[row])}, column {Wording.Quote(_labels[column])}";

    private ClusterException Invalid(string errorId, string message) =>
        ClusterException.BadData(errorId, message, _name);

    private ClusterException NotSquare(string cause, string detail) =>
        Invalid(
            "MatrixNotSquare",
            $"{_name} is not a square matrix: {cause}.{detail} For a table of observations use Import-ClusterData."
        );
}
