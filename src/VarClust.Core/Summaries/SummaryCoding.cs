using VarClust.Reading.Shaping;
using VarClust.Reading.Typing.Rules;

namespace VarClust.Summaries;

/// <summary>Finds in a summary's sums the coding and the correlations that its rows would have given.</summary>
internal sealed class SummaryCoding
{
    private const double RoundingSpread = 1e-15;

    private readonly Sums _sums;
    private readonly double _weight;
    private readonly List<Combination> _coded = [];

    public SummaryCoding(Sums sums, IReadOnlySet<string>? chosen)
    {
        _sums = sums;
        _weight = sums.Weight;
        var codes = new List<VariableCode>();
        foreach ((int index, SummedColumn column) in sums.Columns.Index())
        {
            if (chosen?.Contains(column.Name) == false)
                continue;

            if (Learn(index, column) is { } code)
            {
                codes.Add(code);
                long missing = code.MissingShare == 0 ? 0 : sums.Rows - column.PresentCount;
                Columns.Add(new(code, missing));
            }
            else if (column.SkipReason != ChunkColumn.LabelReason)
            {
                string reason = column.Type is null ? SkippedColumn.Empty : SkippedColumn.Constant;
                Skipped.Add(new(column.Name, column.SkipReason ?? reason));
            }
        }

        Coding = new([.. codes], missingIsCategory: false, Scaling.Standard);
    }

    public Coding Coding { get; }

    public List<SummaryColumn> Columns { get; } = [];

    public List<SkippedColumn> Skipped { get; } = [];

    public Matrix<double> Correlations(Work work)
    {
        var correlations = new Matrix<double>(_coded.Count, _coded.Count);
        foreach (Matrix<double> shard in _sums.Shards)
            Combination.AddProducts([.. _coded], shard, correlations, work);
        for (int row = 0; row < _coded.Count; row++)
        {
            foreach (ref double value in correlations[row])
                value = Math.Clamp(value / _weight, -1, 1);
            if (Coding.Variables[Coding.VariableOf[row]].IsNumeric)
                correlations[row, row] = 1;
        }

        return correlations;
    }

    private VariableCode? Learn(int index, SummedColumn column)
    {
        if (column.Type is null)
            return null;

        int first = _sums.Terms.First(index);
        bool hasBlanks = TickBoxes.HasEnoughBlanks(_sums.Rows - column.PresentCount, _sums.Rows);
        if (column.IsNumeric)
        {
            bool isTickBox = hasBlanks && column is { Minimum: 1, Maximum: 1 };
            return isTickBox ? TickBox(column.Name, "1", _sums.Terms.Present(index)) : Numbers(index, column);
        }

        if (hasBlanks && column.Categories is [string tick])
            return TickBox(column.Name, tick, first);

        double[] shares = [.. column.Categories.Select((_, position) => Share(first + position))];
        if (shares.Count(share => share > 0) < 2)
            return null;
        foreach ((int position, double share) in shares.Index())
            _coded.Add(share > 0 ? new(first + position, 1 / Math.Sqrt(share), Terms.One, -Math.Sqrt(share)) : default);
        return new(column.Name, column.Type.Value)
        {
            Categories = column.Categories.AsReadOnly(),
            Shares = shares,
            MissingShare = MissingShare(column, shares.Sum()),
        };
    }

    private VariableCode? Numbers(int index, SummedColumn column)
    {
        double magnitude = Math.Max(Math.Abs(column.Minimum), Math.Abs(column.Maximum));
        if (column.Maximum - column.Minimum <= RoundingSpread * magnitude)
            return null;

        int value = _sums.Terms.First(index);
        int present = _sums.Terms.Present(index);
        double sum = _sums.Product(Terms.One, value);
        double offset = sum / _sums.Product(Terms.One, present);
        double deviation = Math.Sqrt((_sums.Product(value, value) - (offset * sum)) / _weight);
        if (!(deviation > 0))
            return null;

        _coded.Add(new(value, 1 / deviation, present, -offset / deviation));
        return new(column.Name, ColumnType.Numeric)
        {
            Mean = column.Centre + offset,
            Deviation = deviation,
            MissingShare = MissingShare(column, Share(present)),
            Range = (column.Minimum, column.Maximum),
        };
    }

    private VariableCode TickBox(string name, string tick, int term)
    {
        double ticked = Math.Min(Share(term), Math.BitDecrement(1.0));
        double blank = 1 - ticked;
        _coded.Add(new(term, -1 / Math.Sqrt(blank), Terms.One, ticked / Math.Sqrt(blank)));
        _coded.Add(new(term, 1 / Math.Sqrt(ticked), Terms.One, -Math.Sqrt(ticked)));
        return new(name, ColumnType.Categorical) { Categories = [Column.Unticked, tick], Shares = [blank, ticked] };
    }

    private double Share(int indicator) => Math.Min(1, _sums.Product(Terms.One, indicator) / _weight);

    private double MissingShare(SummedColumn column, double presentShare) =>
        column.PresentCount == _sums.Rows ? 0 : Math.Clamp(1 - presentShare, double.Epsilon, Math.BitDecrement(1.0));
}
