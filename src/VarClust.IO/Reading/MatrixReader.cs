namespace VarClust.IO.Reading;

/// <summary>Reads a full or triangular matrix, with or without labels, and checks that it is what it is said to be.</summary>
internal sealed class MatrixReader
{
    private const double Rounding = 1e-8;

    private readonly MatrixCells _cells;
    private readonly string _name;
    private readonly ProximityKind _kind;
    private readonly string[] _labels;

    // R prints a triangle without its diagonal, and then leaves out the empty first row.
    private readonly int _rowsLeftOut;

    private MatrixReader(MatrixCells cells, string name, ProximityKind kind)
    {
        (_cells, _name, _kind) = (cells, name, kind);
        string[]? header = cells.Header,
            rows = cells.RowLabels;
        if (
            header is not null
            && rows is not null
            && header.Length > 0
            && (header.Length > rows.Length || header[0].Length == 0)
        )
            header = header[1..];
        if (
            header is not null
            && rows is not null
            && header.Length == rows.Length
            && rows.Length > 1
            && cells.LengthOf(0) == 1
            && header.AsSpan(1).SequenceEqual(rows.AsSpan(..^1))
        )
            (_rowsLeftOut, header, rows) = (1, [.. header, rows[^1]], null);

        _labels = rows ?? header ?? [.. LabelList.Numbered(cells.RowCount).All];
        if (header is not null && header.Length != cells.RowCount + _rowsLeftOut)
            throw NotSquare(
                $"its header names {Wording.Count(header.Length, "column")}, and it has {Wording.Count(cells.RowCount, "row")}",
                header.Length > cells.RowCount
                    ? $" Column {Wording.Quote(header[cells.RowCount])} has no row."
                    : $" The row on {cells.PlaceOf(header.Length)} has no column."
            );
        if (_labels.Length < 2)
            throw NotSquare("it has fewer than two rows", "");
        CheckLabels(header);
    }

    public static ProximityMatrix Read(
        string path,
        ProximityKind kind,
        int? sampleSize,
        ReadOptions options,
        Work work
    ) => InputFile.Read(path, work, file => Read(file, kind, sampleSize, options, work));

    public static ProximityMatrix Read(
        InputFile file,
        ProximityKind kind,
        int? sampleSize,
        ReadOptions options,
        Work work
    )
    {
        var reader = new MatrixReader(
            TableReader.WithFormat(file, options, work, format => new MatrixCells(format, file.Name, options, work)),
            file.Name,
            kind
        );
        Matrix<double> values = reader.Arrange(work);
        reader.Complete(values, work);
        return new(kind, new LabelList(reader._labels), values, file.Name, sampleSize);
    }

    // R turns the spaces of a column's name into dots, and puts an X before a digit.
    private static bool IsSameName(string column, string row) =>
        string.Concat(column.Where(char.IsLetterOrDigit)) is var letters
        && string.Concat(row.Where(char.IsLetterOrDigit)) is var others
        && (
            letters.Equals(others, StringComparison.OrdinalIgnoreCase)
            || letters == "X" + others
            || letters == "V" + others
        );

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
                    $"Row {i + 1} of {_name} is {Wording.Quote(_labels[i])}, but column {i + 1} is {Wording.Quote(header[i])}. Rows and columns need the same labels in the same order."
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
            if (row >= 0 && lengths[row] > size)
                throw NotSquare(
                    $"it has {Wording.Count(size, "row")}",
                    $" Row {Wording.Quote(_labels[item])}, on {_cells.PlaceOf(row)}, has a value in column {lengths[row]}."
                );
            for (int column = 0; row >= 0 && column < lengths[row]; column++)
                values[item, isUnindented ? column + size - lengths[row] : column] = _cells[row, column];
        }

        return values;
    }

    private void Complete(Matrix<double> values, Work work)
    {
        double largest = 0;
        int last = values.Rows - 1;
        if (double.IsNaN(values[last, last]) && !double.IsNaN(values[0, 0]))
            throw NotSquare($"it has no value for {Cell(last, last)}", "");
        for (int row = 0; row < values.Rows; row++)
        {
            work.Check();
            for (int column = 0; column < row; column++)
            {
                double lower = values[row, column],
                    upper = values[column, row];
                if (double.IsNaN(lower) && double.IsNaN(upper))
                    throw Invalid(
                        "MatrixNotSquare",
                        $"{_name} has no value for {Cell(row, column)}. A matrix must be square, or one whole triangle."
                    );
                if (Math.Abs(lower - upper) > (Rounding * Math.Abs(lower)) + 1e-15)
                    throw Invalid(
                        "MatrixNotSymmetric",
                        $"{_name} is not symmetric: {Cell(row, column)} is {Wording.Exact(lower)}, but {Cell(column, row)} is {Wording.Exact(upper)}."
                    );
                values[row, column] = values[column, row] = double.IsNaN(lower) ? upper : lower;
                largest = Math.Max(largest, values[row, column]);
            }
        }

        for (int item = 0; item < values.Rows; item++)
            values[item, item] = Diagonal(values[item, item], item, largest);
        for (int row = 0; row < values.Rows; row++)
        {
            for (int column = 0; column < row; column++)
                values[row, column] = values[column, row] = Checked(values, row, column);
        }
    }

    private double Diagonal(double value, int item, double largest) =>
        _kind switch
        {
            ProximityKind.Correlation when double.IsNaN(value) || Math.Abs(value - 1) <= 1e-6 => 1,
            ProximityKind.Dissimilarity when double.IsNaN(value) || Math.Abs(value) <= Rounding * largest => 0,
            ProximityKind.Covariance when value > 0 => value,
            ProximityKind.Similarity => double.IsNaN(value) ? Math.Max(1, largest) : value,
            _ => throw WrongKind(
                item,
                item,
                value,
                _kind == ProximityKind.Covariance
                    ? "a positive diagonal"
                    : $"{(_kind == ProximityKind.Correlation ? 1 : 0)} on its diagonal"
            ),
        };

    private double Checked(Matrix<double> values, int row, int column)
    {
        double value = values[row, column],
            limit = _kind == ProximityKind.Covariance
                ? Math.Sqrt(values[row, row]) * Math.Sqrt(values[column, column])
                : 1;
        return _kind switch
        {
            ProximityKind.Correlation or ProximityKind.Covariance => Math.Abs(value) <= limit * (1 + 1e-6)
                ? Math.Clamp(value, -limit, limit)
                : throw WrongKind(row, column, value, "no correlation beyond -1 to 1"),
            ProximityKind.Dissimilarity when value < 0 => throw WrongKind(row, column, value, "no negative value"),
            _ => Math.Abs(value) <= 1e100 ? value : throw WrongKind(row, column, value, "no value beyond 1e100"),
        };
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

    private ClusterException WrongKind(int row, int column, double value, string rule) =>
        Invalid(
            "WrongMatrixKind",
            $"A {_kind} matrix has {rule}, but in {_name} {Cell(row, column)} is {(double.IsNaN(value) ? "empty" : Wording.Exact(value))}. Correct it, or give the right -Kind: Correlation, Covariance, Similarity or Dissimilarity."
        );
}
