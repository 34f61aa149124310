namespace VarClust.IO.Saving;

/// <summary>Tables and matrices to and from their saved form.</summary>
internal static class SavedData
{
    public static void Check(bool isSound, string member)
    {
        if (!isSound)
            throw new InvalidDataException($"its {member} cannot be right");
    }

    public static LabelList Labels(string[] labels, string member)
    {
        Check(labels.Length > 0 && !labels.Contains(null), member);
        return new(labels.AsReadOnly());
    }

    public static SavedOrigin Save(TableOrigin origin) =>
        new(
            origin.Name,
            origin.RowCount,
            origin.DroppedRowCount,
            origin.MissingCount,
            [.. origin.MissingValues],
            [.. origin.SkippedColumns.Select(column => new SavedSkip(column.Name, column.Reason))],
            origin.IdColumn,
            origin.WeightColumn,
            origin.DecimalMark
        );

    public static TableOrigin Load(SavedOrigin saved) =>
        new(saved.Name)
        {
            RowCount = saved.RowCount,
            DroppedRowCount = saved.DroppedRowCount,
            MissingCount = saved.MissingCount,
            MissingValues = Array.ConvertAll(saved.MissingValues, text => text.Trim()),
            SkippedColumns = Array
                .ConvertAll(saved.SkippedColumns, column => new SkippedColumn(column.Name, column.Reason))
                .AsReadOnly(),
            IdColumn = saved.IdColumn,
            WeightColumn = saved.WeightColumn,
            DecimalMark = saved.DecimalMark is '.' or ',' ? saved.DecimalMark : null,
        };

    public static SavedTable Save(Dataset data)
    {
        MemoryBudget.Require(
            24.0 * data.RowCount * data.Columns.Count,
            "Saving the rows",
            "Save the result to a file without -IncludeData."
        );
        return new(
            Save(data.Origin),
            [.. data.Labels],
            [.. data.Columns.Select(column => Save(column, data.RowCount))],
            data.Weights,
            data.Groups is null ? null : Save(data.Groups, data.RowCount)
        );
    }

    public static Dataset Load(SavedTable saved)
    {
        int rows = saved.Labels.Length;
        Column[] columns = Array.ConvertAll(saved.Columns, column => Load(column, rows));
        Column? groups = saved.Groups is null ? null : Load(saved.Groups, rows);
        Check(
            rows > 1
                && columns.Length > 0
                && !Array.Exists(columns, column => column.IsConstant)
                && groups is null or { IsNumeric: false, MissingCount: 0 },
            nameof(saved.Columns)
        );
        Check(
            columns.DistinctBy(column => column.Name, StringComparer.OrdinalIgnoreCase).Count() == columns.Length,
            nameof(saved.Columns)
        );
        Check(
            saved.Weights is null
                || (saved.Weights.Length == rows && saved.Weights.All(weight => weight is >= 1e-100 and <= 1e100)),
            nameof(saved.Weights)
        );
        return new Dataset(columns, Labels(saved.Labels, "row labels"), Load(saved.Source))
        {
            Weights = saved.Weights,
            Groups = groups,
        };
    }

    public static SavedMatrix Save(ProximityMatrix matrix) =>
        new(
            matrix.Kind,
            matrix.Name,
            [.. matrix.Labels],
            LowerTriangle(matrix.Values),
            matrix.SampleSize,
            matrix.Weights
        );

    public static ProximityMatrix Load(SavedMatrix saved) =>
        new(
            saved.Kind,
            Labels(saved.Labels, nameof(saved.Labels)),
            Symmetric(saved.Values, saved.Labels.Length, double.MaxValue, nameof(saved.Values)),
            saved.Name,
            saved.SampleSize
        )
        {
            Weights = saved.Weights,
        };

    /// <summary>Row i up to and including its diagonal.</summary>
    public static double[][] LowerTriangle(Matrix<double> matrix)
    {
        MemoryBudget.Require(4.0 * matrix.Rows * matrix.Rows, "Saving the matrix", "Use fewer items.");
        return [.. Enumerable.Range(0, matrix.Rows).Select(row => matrix[row][..(row + 1)].ToArray())];
    }

    public static Matrix<double> Symmetric(double[][] triangle, int size, double largest, string member)
    {
        Check(
            triangle.Length == size
                && triangle
                    .Select(
                        (row, i) => row.Length == i + 1 && Array.TrueForAll(row, value => Math.Abs(value) <= largest)
                    )
                    .All(isSound => isSound),
            member
        );
        Matrix<double> matrix = Square.Allocate(size, "The saved matrix");
        for (int row = 0; row < size; row++)
            triangle[row].CopyTo(matrix[row]);
        matrix.MirrorLower(new Work());
        return matrix;
    }

    private static SavedColumn Save(Column column, int rows) =>
        new(column.Name, column.Type, Array.ConvertAll(Vectors.Sequence(rows), row => column.IsMissing(row)
                    ? (double?)null
                : column.IsNumeric ? column.Values[row]
                : column.Codes[row]), column.IsNumeric ? null : [.. column.Categories]);

    private static Column Load(SavedColumn saved, int rows)
    {
        Check(saved.Values.Length == rows, $"column {Wording.Quote(saved.Name)}");
        if (saved.Type == ColumnType.Numeric)
            return new(saved.Name, Array.ConvertAll(saved.Values, value => value ?? double.NaN), rows);

        IReadOnlyList<string> categories = Labels(saved.Categories ?? [], $"column {Wording.Quote(saved.Name)}").All;
        Check(
            saved.Values.All(code =>
                code is not double given || (double.IsInteger(given) && given >= 0 && given < categories.Count)
            ),
            $"column {Wording.Quote(saved.Name)}"
        );
        return new(saved.Name, saved.Type, Array.ConvertAll(saved.Values, code => (int)(code ?? -1)), categories);
    }
}
