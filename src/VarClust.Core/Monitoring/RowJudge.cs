using VarClust.Monitoring.Models;

namespace VarClust.Monitoring;

/// <summary>Judges a table's rows in blocks, as they arrive. A series is taken in time order.</summary>
internal sealed class RowJudge(Baseline baseline, Work work, StandingDepartures? standing = null)
{
    private const int BlockCells = 1 << 18;
    private const int FewestBlockRows = 64;

    // A row of a series is judged with so many before it.
    private const int Memory = 2;

    private readonly ColumnScale[] _scales = Array.ConvertAll(baseline.Columns, column => column.Scale);
    private readonly Motion[] _motions = Array.ConvertAll(baseline.Columns, column => column.Motion);
    private double[][] _lastValues = Array.ConvertAll(baseline.Columns, _ => Array.Empty<double>());
    private double[] _lastClock = [];
    private long _rowsSeen;

    /// <summary>Takes the next part of the table, whose columns must be the training table's.</summary>
    public IEnumerable<JudgedBlock> Judge(Dataset table)
    {
        Timeline? line = baseline.Step is null ? null : table.Timeline;
        int[] order = line?.Order ?? Vectors.Sequence(table.RowCount);
        foreach (int[] rows in order.Chunk(Math.Max(FewestBlockRows, BlockCells / _scales.Length)))
        {
            double[] times = Array.ConvertAll(rows, row => line?.Times[row] / baseline.Step ?? _rowsSeen + row);
            yield return Judge(table, rows, [.. _lastClock, .. times]);
        }

        _rowsSeen += table.RowCount;
    }

    [MethodImpl(Compile.Hot)]
    private static double[] Read(Column column, int[] rows, double[] before)
    {
        double[] values = new double[before.Length + rows.Length];
        before.CopyTo(values, 0);
        Span<double> own = values.AsSpan(before.Length);
        ReadOnlySpan<double> numbers = column.IsNumeric ? column.Values : [];
        for (int at = 0; at < rows.Length; at++)
        {
            if (column.IsNumeric)
                own[at] = numbers[rows[at]];
            else
                own[at] = column.IsMissing(rows[at]) ? double.NaN : column.Codes[rows[at]];
        }

        return values;
    }

    private JudgedBlock Judge(Dataset table, int[] rows, double[] clock)
    {
        double[][] values = new double[_scales.Length][];
        double[][] measured = new double[_scales.Length][];
        work.For(values.Length, variable =>
            values[variable] = Read(table.Columns[variable], rows, _lastValues[variable])
        );
        standing?.Hide(values);
        work.For(values.Length, variable => measured[variable] = _motions[variable].Measure(values[variable], clock));
        if (baseline.Step is not null)
        {
            int firstKept = Math.Max(0, clock.Length - Memory);
            _lastValues = Array.ConvertAll(values, column => column[firstKept..]);
            _lastClock = clock[firstKept..];
        }

        var placed = PlacedRows.Of(measured, clock, _scales, _motions, work);
        return new(rows, values, clock, placed, baseline.Model.Judge(placed, work));
    }
}

/// <summary>Some rows of a table. In all but <paramref name="Rows"/>, a series' earlier rows come first.</summary>
internal sealed record JudgedBlock(
    int[] Rows,
    double[][] Values,
    double[] Clock,
    PlacedRows Placed,
    Judgement Judgement
)
{
    /// <summary>The number of those earlier rows.</summary>
    public int Lead => Clock.Length - Rows.Length;
}
