using VarClust.Reading.Shaping;
using VarClust.Results;

namespace VarClust.Monitoring.Outliers;

/// <summary>Collects the odd rows of a table, or all of its rows with their scores.</summary>
internal sealed class OutlierSearch : IRowWatcher
{
    // The score of what is certainly odd but has no size: a new category, or a column that starts out of range.
    private const double NominalScore = 2;

    private const int RowsAtOnce = 256;
    private const int MostListed = 3;

    private readonly Coding _coding;
    private readonly TableTransform? _transform;
    private readonly Baseline _baseline;
    private readonly bool _keepsAll;
    private readonly Work _work;
    private readonly StandingDepartures _standing;
    private readonly RowJudge _judge;
    private readonly List<ClusterOutlier> _found = [];
    private long _rowCount;

    public OutlierSearch(ClusterSubject subject, Baseline baseline, bool keepsAll, Work work)
    {
        _coding = subject.Coding!;
        _transform = subject.Origin.Transform;
        _baseline = baseline;
        _keepsAll = keepsAll;
        _work = work;
        _standing = new(baseline);
        _judge = new(baseline, work, _standing);
    }

    public bool BearsBadColumns => false;

    public ClusterOutlier[] OddestFirst()
    {
        if (_standing.Found is [_, ..] cells)
            _work.Warn(
                $"{Wording.Count(cells.Length, "column was", "columns were")} out of range from the first row on, and "
                    + "only that row is flagged for it: "
                    + $"{Wording.QuotedList(cells.Select(cell => _coding.Names[cell.Variable]), MostListed)}. "
                    + "Test-ClusterFit tells how the table has changed."
            );
        if (_rowCount == 1 && _baseline.Columns.Any(column => column.Motion.Drifts))
            _work.Warn(
                "Columns that drift are judged by their changes, which one row does not show. Give the rows "
                    + "before it too."
            );
        return [.. _found.OrderByDescending(row => row.Score)];
    }

    public void Add(Dataset rows, Mismatches mismatches)
    {
        _rowCount += rows.RowCount;

        // Where rare categories keep turning up, another is no surprise.
        KeyValuePair<int, Column>[] unseen =
        [
            .. mismatches.Unseen.Where(at => _baseline.Columns[at.Key].SingleShare <= OutlierLimit.FalseAlarms),
        ];
        foreach (JudgedBlock block in _judge.Judge(rows))
        {
            var found = new ClusterOutlier?[block.Rows.Length];
            _work.ForRanges(found.Length, RowsAtOnce, (start, end) =>
            {
                for (int at = start; at < end; at++)
                    found[at] = Judge(block, at, rows.RowLabels, unseen);
            });
            _found.AddRange(found.OfType<ClusterOutlier>());
        }
    }

    private ClusterOutlier? Judge(JudgedBlock block, int at, LabelList labels, KeyValuePair<int, Column>[] unseen)
    {
        int row = block.Rows[at];
        int place = block.Lead + at;
        double score = block.Judgement.Distances[place] / _baseline.Limit;
        if (score > NominalScore)
            return Explain(block, place, labels[row], score);

        // Only a series' first block has no earlier rows.
        if (place == 0 && _standing.Found is [(int standing, double value), ..])
            return Row(labels[row], NominalScore, standing, Cell(standing, value), Usual(standing));

        foreach ((int variable, Column texts) in unseen)
        {
            if (!texts.IsMissing(row))
                return Row(labels[row], NominalScore, variable, texts.Categories[texts.Codes[row]], Usual(variable));
        }

        return score > 1 || _keepsAll ? Explain(block, place, labels[row], score) : null;
    }

    private ClusterOutlier Explain(JudgedBlock block, int place, string id, double score)
    {
        (int variable, double measured) = block.Judgement.Blame(place);
        double[] values = block.Values[variable];
        if (double.IsNaN(block.Placed.Measured[variable][place]))
            return Row(id, score, variable, null, null);

        ColumnBaseline column = _baseline.Columns[variable];
        double expected = column.Motion.ValueFor(measured, values, block.Clock, place);

        // A straight line would predict counts below zero.
        if (column is { Motion.Drifts: false, Range: (double least, double greatest) })
            expected = Math.Clamp(expected, least, greatest);
        return Row(id, score, variable, Cell(variable, values[place]), Cell(variable, expected));
    }

    private ClusterOutlier Row(string id, double score, int variable, object? value, object? expected) =>
        new(id, score, _coding.Names[variable], value, expected) { Peers = _coding.Names };

    private object Usual(int variable)
    {
        Models.ColumnScale scale = _baseline.Columns[variable].Scale;
        return Cell(
            variable,
            scale.Knots.Length > 0 ? scale.ValueAt(0) : Array.IndexOf(scale.Shares, scale.Shares.Max())
        );
    }

    private object Cell(int variable, double value)
    {
        VariableCode code = _coding.Variables[variable];
        if (!code.IsNumeric)
            return code.Categories[(int)value];

        value = Math.Clamp(value, double.MinValue, double.MaxValue);
        return _transform?.Undo(code.Name, value) ?? value;
    }
}
