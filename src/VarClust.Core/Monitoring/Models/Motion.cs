using VarClust.Series;

namespace VarClust.Monitoring.Models;

/// <summary>How a column moves from one row of a series to the next.</summary>
/// <param name="Drifts">Whether it has no level to return to, so that only its changes can be judged.</param>
/// <param name="InLogs">Whether those are changes of its logarithm.</param>
/// <param name="Persistence">The lag-one autocorrelation of what is judged, from 0 to below 1.</param>
internal sealed record Motion(bool Drifts, bool InLogs, double Persistence)
{
    // Up to this autocorrelation, changes vary more than levels do.
    private const double LeastOfDrift = 0.5;

    // A series shows that it keeps its level by this many independent rows, and by means of blocks that do not wander.
    private const int FewestIndependent = 30;
    private const int Blocks = 20;

    private const double MostPersistence = 0.99;

    /// <summary>Of a column whose rows are independent.</summary>
    public static Motion None { get; } = new(false, false, 0);

    /// <param name="values">In time order.</param>
    /// <param name="clock">Each row's time, in steps.</param>
    public static Motion Learn(double[] values, double[] clock)
    {
        double[] present = Array.FindAll(values, double.IsFinite);
        if (present.Length < Blocks)
            return None;

        double[] ranks = Descriptive.MidRanks(present);
        double persistence = PersistenceOf(ranks);
        double[] blockMeans = [.. ranks.Chunk(ranks.Length / Blocks).Take(Blocks).Select(block => block.Average())];
        bool keepsLevel =
            present.Length / SerialDependence.Span(persistence) >= FewestIndependent
            && SerialDependence.AtLagOne(blockMeans) <= LeastOfDrift;
        if (persistence <= LeastOfDrift || keepsLevel)
            return new(false, false, persistence);

        bool inLogs = !Innovations.IsCounter(present) && Innovations.LogsIfSteadier(present) is not null;
        var drifting = new Motion(true, inLogs, 0);
        return drifting with { Persistence = PersistenceOf(Descriptive.MidRanks(drifting.Measure(values, clock))) };
    }

    /// <summary>What is judged: the values, or a drifting column's changes per step. The first has no change.</summary>
    [MethodImpl(Compile.Hot)]
    public double[] Measure(double[] values, double[] clock)
    {
        if (!Drifts)
            return values;

        double[] changes = new double[values.Length];
        Array.Fill(changes, double.NaN);
        for (int row = 0, before = -1; row < values.Length; row++)
        {
            if (double.IsNaN(values[row]))
                continue;
            if (before >= 0)
            {
                double change = (Level(values[row]) - Level(values[before])) / StepsBetween(clock, before, row);
                changes[row] = Math.Clamp(change, double.MinValue, double.MaxValue);
            }

            before = row;
        }

        return changes;
    }

    /// <summary>The value that a row would have, had <see cref="Measure"/> given this for it.</summary>
    public double ValueFor(double measured, double[] values, double[] clock, int row)
    {
        if (!Drifts)
            return measured;

        int before = Array.FindLastIndex(values, row - 1, value => !double.IsNaN(value));
        double change = measured * StepsBetween(clock, before, row);
        return InLogs ? values[before] * Math.Exp(change) : values[before] + change;
    }

    private static double PersistenceOf(double[] ranks) =>
        Math.Clamp(SerialDependence.AtLagOne(ranks), 0, MostPersistence);

    private static double StepsBetween(double[] clock, int before, int row) =>
        Math.Max(1, Math.Abs(clock[row] - clock[before]));

    private double Level(double value) => InLogs ? Math.Log(Math.Max(value, double.Epsilon)) : value;
}
