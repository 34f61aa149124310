using VarClust.Monitoring.Models;

namespace VarClust.Monitoring.Fit;

/// <summary>What one column of the new rows has shown so far.</summary>
internal sealed class ColumnTally(VariableCode code, ColumnScale scale)
{
    // A column of free text would otherwise be held whole.
    private const int MostUnseenKept = 1000;

    private readonly Dictionary<string, long> _unseen = [];
    private double _sum;
    private double _squares;

    public bool IsAbsent { get; set; }

    /// <summary>Why it cannot be read as it was in training.</summary>
    public string? Unreadable { get; set; }

    /// <summary>The cells with a number, or a category that training had.</summary>
    public long Present { get; private set; }

    /// <summary>Those of them that were measured: all, or all but the first of a drifting column.</summary>
    public long Measured { get; private set; }

    /// <summary>The counts behind the scale's shares.</summary>
    public double[] Counts { get; } = new double[scale.Shares.Length];

    public long UnseenCount { get; private set; }

    public IEnumerable<string> Unseen => _unseen.OrderByDescending(at => at.Value).Select(at => at.Key);

    public double Minimum { get; private set; } = double.PositiveInfinity;

    public double Maximum { get; private set; } = double.NegativeInfinity;

    public double Mean => code.Mean + (code.Deviation * _sum / Present);

    /// <summary>Its standard deviation over that of the training rows.</summary>
    public double Spread =>
        Math.Sqrt(Math.Max(0, (_squares / Present) - Math.Pow(_sum / Present, 2)) * (1 - code.MissingShare));

    public GroupAgreement Agreement { get; } = new();

    [MethodImpl(Compile.Hot)]
    public void Add(ReadOnlySpan<double> values, ReadOnlySpan<double> measured)
    {
        double factor = code.Deviation > 0 ? 1 / code.Deviation : 0;
        for (int row = 0; row < values.Length; row++)
        {
            if (double.IsNaN(values[row]))
                continue;

            Present++;
            Measured += double.IsNaN(measured[row]) ? 0 : 1;
            Minimum = Math.Min(Minimum, values[row]);
            Maximum = Math.Max(Maximum, values[row]);
            double standard = Math.Clamp(
                code.Centred(values[row], factor),
                -ColumnScale.Farthest,
                ColumnScale.Farthest
            );
            _sum += standard;
            _squares += standard * standard;
            if (!code.IsNumeric)
                Counts[(int)values[row]]++;
        }

        ColumnScale.CountBelow(scale.Knots, measured, Counts);
    }

    public void AddUnseen(Column texts)
    {
        foreach (
            (int category, int count) in texts.Codes.Where(category => category >= 0).CountBy(category => category)
        )
        {
            string text = texts.Categories[category];
            UnseenCount += count;
            if (_unseen.Count < MostUnseenKept || _unseen.ContainsKey(text))
                _unseen[text] = _unseen.GetValueOrDefault(text) + count;
        }
    }
}
