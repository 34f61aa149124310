using VarClust.Monitoring.Models;
using VarClust.Series;
using VarClust.Variables;

namespace VarClust.Monitoring;

/// <summary>
/// Learns a baseline from a sample of the training rows. Its limits come from cross-validation, since a model's own
/// rows lie nearer to it than new ones do.
/// </summary>
internal sealed class BaselineLearner
{
    private const int Folds = 4;

    // The sample has at most so many rows and cells, but a wide table keeps the fewest rows.
    private const int MostRows = 5000;
    private const int MostCells = 2_000_000;
    private const int FewestOfWide = 200;

    private const int RowsPerStretch = 100;

    private readonly Partition _partition;
    private readonly Dataset _data;
    private readonly Work _work;
    private readonly double? _step;
    private readonly int[] _sample;
    private readonly double[] _clock;
    private readonly Motion[] _motions;
    private readonly double[][] _measured;
    private readonly double[]?[] _categoryScores;

    public BaselineLearner(Partition partition, Work work)
    {
        _partition = partition;
        _data = partition.Subject.Data!;
        _work = work;

        int width = _data.Columns.Count;
        int size = Math.Min(_data.RowCount, Math.Clamp(MostCells / width, FewestOfWide, MostRows));
        Timeline? line = SerialDependence.SeriesIn(_data) is { Step: > 0 } series ? series : null;
        _step = line?.Step;
        _sample = line is null
            ? [.. new SeededRandom(1).Choose(_data.RowCount, size).Order()]
            : Stretches(line.Order, size);
        _clock = Array.ConvertAll(_sample, row => line is null ? row : line.Times[row] / line.Step);

        _motions = new Motion[width];
        _measured = new double[width][];
        _categoryScores = new double[width][];
        work.Begin("Learning what is ordinary", Folds + 1);
        work.For(width, variable =>
        {
            Column column = _data.Columns[variable];
            double[] values = column.Take(_sample).AsNumbers();
            _motions[variable] = line is not null && column.IsNumeric ? Motion.Learn(values, _clock) : Motion.None;
            _measured[variable] = _motions[variable].Measure(values, _clock);
            _categoryScores[variable] = column.IsNumeric ? null : CategoryScores(variable);
        });
    }

    private bool OfColumns => _partition.Kind == ClusterKind.Variable;

    public Baseline Learn()
    {
        (RowModel model, ColumnScale[] scales, _) = Fit(Vectors.Sequence(_sample.Length));
        double[] distances = new double[_sample.Length];
        var agreements = new GroupAgreement?[scales.Length];
        if (model is GroupModel groups)
            model = Calibrated(groups, distances, agreements);
        else
            CrossValidate((fitted, heldOut, rows) => Scatter(fitted.Judge(heldOut, _work).Distances, rows, distances));

        double limit = OutlierLimit.Of(distances);
        ColumnBaseline[] columns = [.. scales.Select((scale, at) => Describe(at, scale, agreements[at]))];
        double outlierShare = distances.Average(distance => distance > limit ? 1.0 : 0);
        return new(_data.RowCount, _sample.Length, columns, model, limit, outlierShare)
        {
            Step = _step,
            ClusterShares = OfColumns ? null : ClusterShares(),
        };
    }

    // Runs of successive rows, evenly spread from the series' start to its end.
    private static int[] Stretches(int[] order, int size)
    {
        int count = Math.Max(2, size / RowsPerStretch);
        long skipped = order.Length - size;
        return Array.ConvertAll(Vectors.Sequence(size), at =>
            order[at + (int)(skipped * (at * count / size) / (count - 1))]
        );
    }

    private static void Scatter(double[] values, int[] rows, double[] destination)
    {
        for (int at = 0; at < rows.Length; at++)
            destination[rows[at]] = values[at];
    }

    // A series is held out in blocks of time, since a row's neighbours would give it away.
    private int[] RowsOfFold(int fold, bool isHeldOut) =>
        Rows.Where(_sample.Length, row =>
            (_step is null ? row % Folds : row * Folds / _sample.Length) == fold == isHeldOut
        );

    private void CrossValidate(Action<RowModel, PlacedRows, int[]> judge)
    {
        for (int fold = 0; fold < Folds; fold++)
        {
            (RowModel model, _, PlacedRows placed) = Fit(RowsOfFold(fold, isHeldOut: false));
            int[] heldOut = RowsOfFold(fold, isHeldOut: true);
            judge(model, placed.Take(heldOut), heldOut);
        }
    }

    /// <summary>The model of some rows of the sample, and the whole sample on its scales.</summary>
    private (RowModel Model, ColumnScale[] Scales, PlacedRows Placed) Fit(int[] rows)
    {
        var scales = new ColumnScale[_measured.Length];
        _work.For(scales.Length, variable =>
            scales[variable] = ScaleOf(variable, Rows.Take(_measured[variable], rows))
        );
        var placed = PlacedRows.Of(_measured, _clock, scales, _motions, _work);
        RowModel model = OfColumns
            ? GroupModel.Fit(placed.Take(rows), scales, _motions, _partition.Grouping, _work)
            : CloudFitter.Fit(
                placed.Take(rows),
                scales,
                Rows.Take(_partition.Grouping.ClusterOf, Rows.Take(_sample, rows)),
                _work
            );
        _work.Advance();
        return (model, scales, placed);
    }

    private ColumnScale ScaleOf(int variable, double[] measured)
    {
        if (_categoryScores[variable] is { } scores)
            return ColumnScale.OfCategories(measured, scores);

        // A value that is too rare for the sample still gives a constant column its scale.
        Column column = _data.Columns[variable];
        if (!_motions[variable].Drifts && !column.IsAllMissing && new Column("", measured, measured.Length).IsConstant)
            measured = [.. measured, column.Minimum, column.Maximum];
        return OfColumns ? ColumnScale.NormalScores(measured) : ColumnScale.StandardScores(measured);
    }

    // In a group of columns, a category stands for its part in the group's score.
    private double[] CategoryScores(int variable) =>
        _partition.Summary is VariableSummary summary
            ? summary.ScoreCoding.SumByCategory(variable, (column, value) => summary.Coefficients[column] * value)[..^1]
            : new double[_data.Columns[variable].Categories.Count];

    /// <summary>The model with its columns' tails. Fills in the held-out rows' distances and agreements.</summary>
    private GroupModel Calibrated(GroupModel model, double[] distances, GroupAgreement?[] agreements)
    {
        int[] grouped = [.. model.Groups.SelectMany(group => group.Members)];
        var all = new Departures(_measured.Length, _sample.Length, grouped);
        CrossValidate(
            (fitted, heldOut, rows) =>
            {
                Departures found = ((GroupModel)fitted).Measure(heldOut, _work);
                for (int variable = 0; variable < _measured.Length; variable++)
                    Scatter(found.Own[variable], rows, all.Own[variable]);
                foreach (int member in grouped)
                {
                    Scatter(found.FromGroup[member]!, rows, all.FromGroup[member]!);
                    (agreements[member] ??= new()).Add(heldOut.Innovations[member], found.Residuals[member]);
                }
            }
        );

        Tail[] Tails(double[]?[] sizes, int[] rows)
        {
            var tails = new Tail[sizes.Length];
            _work.For(sizes.Length, at =>
                tails[at] = sizes[at] is { } own ? Tail.Of(Rows.Take(own, rows)) : Tail.Plain
            );
            return tails;
        }

        // A row has no part in the tails that it is measured by, as a new row has none.
        for (int fold = 0; fold < Folds; fold++)
        {
            (int[] others, int[] heldOut) = (RowsOfFold(fold, isHeldOut: false), RowsOfFold(fold, isHeldOut: true));
            double[] found = all.Distances(Tails(all.FromGroup, others), Tails(all.Own, others), _work);
            Scatter(Rows.Take(found, heldOut), heldOut, distances);
        }

        int[] everyRow = Vectors.Sequence(_sample.Length);
        return model with { ResidualTails = Tails(all.FromGroup, everyRow), OwnTails = Tails(all.Own, everyRow) };
    }

    private ColumnBaseline Describe(int variable, ColumnScale scale, GroupAgreement? agreement)
    {
        Column column = _data.Columns[variable];
        double singles = column.Codes.CountBy(code => code).Count(at => at is { Key: >= 0, Value: 1 });
        return new(_motions[variable], scale, (double)column.MissingCount / _data.RowCount, singles / _data.RowCount)
        {
            Range = column is { IsNumeric: true, IsAllMissing: false } ? (column.Minimum, column.Maximum) : null,
            Correlation = agreement?.Correlation is double found ? Math.Round(found, ColumnScale.Decimals) : null,
        };
    }

    private double[]? ClusterShares()
    {
        if (ClusterCounts.Of(_partition, _data.Take(_sample, null, isResample: false), _work) is not { } counts)
            return null;

        return Array.ConvertAll(counts, count => (double)count / _sample.Length);
    }
}
