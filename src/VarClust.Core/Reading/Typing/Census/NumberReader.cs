using VarClust.Reading.Cells;

namespace VarClust.Reading.Typing.Census;

/// <summary>Turns cells into numbers under the decimal mark that the whole table shows, and never on a guess.</summary>
internal sealed class NumberReader
{
    private readonly RawTable _table;
    private readonly char? _trainingMark;
    private readonly bool _tableProvesDot;
    private readonly bool _tableProvesComma;

    /// <param name="table">The cells.</param>
    /// <param name="columns">Their census.</param>
    /// <param name="trainingMark">For new rows, the decimal mark to fall back on.</param>
    public NumberReader(RawTable table, ColumnCensus[] columns, char? trainingMark)
    {
        _table = table;
        _trainingMark = trainingMark;

        bool hasCommas = false;
        foreach (ColumnCensus column in columns)
        {
            if (column.NumberCount <= column.WordCount)
                continue;

            _tableProvesDot |= column.ProvesDot;
            _tableProvesComma |= column.ProvesComma;
            hasCommas |= column.HasCommas;
        }

        MarkToRemember = table.DecimalMark;
        if (MarkToRemember is null && hasCommas && _tableProvesDot != _tableProvesComma)
            MarkToRemember = _tableProvesDot ? '.' : ',';
    }

    /// <summary>Null for a table of plain numbers, which says nothing about what a comma would mean.</summary>
    public char? MarkToRemember { get; }

    /// <returns>
    /// The values, NaN where missing, in an array that may be longer than the table and shared with it.
    /// </returns>
    public double[] Read(ColumnCensus column, Func<RawColumn, int, ClusterException>? ownError = null)
    {
        char mark = _table.DecimalMark ?? MarkOf(column);
        bool readAsWritten = mark == '.' ? !column.HasCommas : !column.HasDots;
        bool hasTexts = column.TextCounts.AsSpan().ContainsAnyExcept(0);
        bool isReady = readAsWritten && !hasTexts && column.Missing.Numbers.Length == 0;
        return isReady ? column.Cells.Values : Convert(column, mark, ownError);
    }

    private char MarkOf(ColumnCensus column)
    {
        if (column.ProvesDot != column.ProvesComma)
            return column.ProvesDot ? '.' : ',';
        if (_tableProvesDot != _tableProvesComma)
            return _tableProvesDot ? '.' : ',';

        if (!_tableProvesDot && _trainingMark is char known)
            return known;

        // With both marks proven here, either choice ends in an error that shows the first cell of the other kind.
        bool dotsAreSafe = !_table.DistrustsDots && !_tableProvesComma;
        if (column.ProvesDot || (!column.HasCommas && (dotsAreSafe || !column.HasDots)))
            return '.';

        throw AmbiguousNumber(column);
    }

    private ClusterException AmbiguousNumber(ColumnCensus column)
    {
        char doubtful = column.HasCommas ? ',' : '.';
        int row = Rows.Where(column.RowCount, row =>
            column.Cells.TextOf(row).Contains(doubtful, StringComparison.Ordinal)
        )[0];
        return ClusterException.BadData(
            "AmbiguousNumber",
            $"{Locate(column, row)}, where '{doubtful}' could mark decimals or thousands, "
                + "and nothing else in the table settles it. "
                + "Say which with -Culture (for a table, on Import-ClusterData or ConvertTo-ClusterData): "
                + "en-US for a decimal point, de-DE for a decimal comma.",
            column.Name
        );
    }

    [MethodImpl(Compile.Hot)]
    private double[] Convert(ColumnCensus column, char mark, Func<RawColumn, int, ClusterException>? ownError)
    {
        RawColumn cells = column.Cells;
        byte otherMark = mark == '.' ? CellForm.Comma : CellForm.Dot;
        double[] values = new double[column.RowCount];
        for (int row = 0; row < values.Length; row++)
        {
            byte form = cells.Forms[row];
            double value = cells.Values[row];
            if (form == CellForm.Empty || (form == CellForm.Text && column.TextCounts[cells.TextIndex(row)] == 0))
            {
                values[row] = double.NaN;
                continue;
            }

            if (form == CellForm.Text)
            {
                value = column.ValueOfText(cells.TextIndex(row), mark);
            }
            else if ((form & otherMark) != 0)
            {
                // The other mark can only separate thousands: 1,234 was parsed as 1.234, and means 1234.
                value = CellForm.IsAmbiguous(form, value) ? Math.Round(value * 1000) : double.NaN;
            }

            if (column.Missing.Matches(value))
                values[row] = double.NaN;
            else if (double.IsFinite(value))
                values[row] = value;
            else
                throw ownError?.Invoke(cells, row) ?? NotANumber(column, row, value, mark);
        }

        return values;
    }

    private ClusterException NotANumber(ColumnCensus column, int row, double value, char mark)
    {
        string text = column.Cells.TextOf(row);
        string asMissing = $"treat it as missing with -MissingValue {Wording.Literal(text)}";
        if (double.IsInfinity(value))
            return ClusterException.BadData(
                "InfiniteValue",
                $"{Locate(column, row)}, which is infinite. Correct the cell, or {asMissing}.",
                column.Name
            );

        string cause = CellText.IsNumber(text)
            ? $"which is not a number where the decimal mark is '{mark}'"
            : "which is not a number";
        string others = column.WordCount > 1 ? $" (one of {column.WordCount:N0} such cells)" : "";
        string name = Wording.Literal(column.Name);
        string message =
            $"{Locate(column, row)}, {cause}{others}. Correct the cell, {asMissing}, "
            + $"read the column as categories with -Categorical {name}, or leave it out with -ExcludeProperty {name}.";
        if (row == 0 && column.WordCount == 1 && _table.FileOptions is { } file)
            message +=
                " If that is a second header row, such as units, use "
                + $"{file.Command($"-HeaderRowCount {_table.HeaderRowCount + 1}")}";
        return ClusterException.BadData("NotANumber", message, column.Name);
    }

    private string Locate(ColumnCensus column, int row) =>
        $"Column {Wording.Quote(column.Name)} of {_table.Name} "
        + $"has {Wording.Quote(column.Cells.TextOf(row))} on {_table.PlaceOf(row)}";
}
