namespace VarClust.Data.Reading;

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
        (_table, _trainingMark) = (table, trainingMark);
        bool hasCommas = false;
        foreach (ColumnCensus column in columns)
        {
            _tableProvesDot |= column.ProvesDot && column.NumberCount > column.WordCount;
            _tableProvesComma |= column.ProvesComma && column.NumberCount > column.WordCount;
            hasCommas |= column.HasCommas && column.NumberCount > column.WordCount;
        }

        MarkToRemember = table.DecimalMark
            ?? (
                hasCommas && _tableProvesDot != _tableProvesComma
                    ? _tableProvesDot
                        ? '.'
                        : ','
                    : null
            );
    }

    /// <summary>Null for a table of plain numbers, which says nothing about what a comma would mean.</summary>
    public char? MarkToRemember { get; }

    /// <returns>The values, NaN where missing, in an array that may be longer than the table and shared with it.</returns>
    public double[] Read(ColumnCensus column, Func<RawColumn, int, ClusterException>? ownError = null)
    {
        char mark = _table.DecimalMark ?? MarkOf(column);
        bool readAsWritten = mark == '.' ? !column.HasCommas : !column.HasDots;
        return readAsWritten && column.Missing.Numbers.Length == 0 && !column.TextCounts.AsSpan().ContainsAnyExcept(0)
            ? column.Cells.Values
            : Convert(column, mark, ownError);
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

        char doubtful = column.HasCommas ? ',' : '.';
        int row = Rows.Where(column.RowCount, row =>
            column.Cells.TextOf(row).Contains(doubtful, StringComparison.Ordinal)
        )[0];
        throw ClusterException.BadData(
            "AmbiguousNumber",
            $"{Locate(column, row)}, where '{doubtful}' could mark decimals or thousands, and nothing else in the table settles it. "
                + "Say which with -Culture (for a table, on Import-ClusterData or ConvertTo-ClusterData): en-US for a decimal point, de-DE for a decimal comma.",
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
                value = column.ValueOfText(cells.TextIndex(row), mark);
            else if ((form & otherMark) != 0)
                value = CellForm.IsAmbiguous(form, value) ? Math.Round(value * 1000) : double.NaN;
            values[row] =
                column.Missing.Matches(value) ? double.NaN
                : double.IsFinite(value) ? value
                : throw ownError?.Invoke(cells, row) ?? NotANumber(column, row, value, mark);
        }

        return values;
    }

    private ClusterException NotANumber(ColumnCensus column, int row, double value, char mark)
    {
        string text = column.Cells.TextOf(row),
            asMissing = $"treat it as missing with -MissingValue {Wording.Quote(text)}";
        if (double.IsInfinity(value))
            return ClusterException.BadData(
                "InfiniteValue",
                $"{Locate(column, row)}, which is infinite. Correct the cell, or {asMissing}.",
                column.Name
            );

        string cause = CellText.IsNumber(text)
            ? $"which is not a number where the decimal mark is '{mark}'"
            : "which is not a number";
        string others = column.WordCount > 1 ? $" (one of {column.WordCount:N0} such cells)" : "",
            name = Wording.Quote(column.Name);
        return ClusterException.BadData(
            "NotANumber",
            $"{Locate(column, row)}, {cause}{others}. Correct the cell, {asMissing}, read the column as categories with -Categorical {name}, or leave it out with -ExcludeProperty {name}."
                + (
                    row == 0 && column.WordCount == 1
                        ? " If that is a second header row, such as units, remove it."
                        : ""
                ),
            column.Name
        );
    }

    private string Locate(ColumnCensus column, int row) =>
        $"Column {Wording.Quote(column.Name)} of {_table.Name} has {Wording.Quote(column.Cells.TextOf(row))} on {_table.PlaceOf(row)}";
}
