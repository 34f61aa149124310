namespace VarClust.Monitoring.Models;

/// <summary>How far each cell is out of place: an array for each variable, with NaN for a gap.</summary>
internal sealed class Departures
{
    /// <summary>In standard deviations.</summary>
    public const double Notable = 3;

    private const int RangeRows = 1024;

    public Departures(int variableCount, int rowCount, IEnumerable<int> grouped)
    {
        Own = [.. Enumerable.Range(0, variableCount).Select(_ => new double[rowCount])];
        Residuals = new double[variableCount][];
        FromGroup = new double[variableCount][];
        foreach (int variable in grouped)
        {
            Residuals[variable] = new double[rowCount];
            FromGroup[variable] = new double[rowCount];
        }
    }

    /// <summary>From the column's usual values, in standard deviations.</summary>
    public double[][] Own { get; }

    /// <summary>From its group's prediction, with a sign; null for a variable that has no group.</summary>
    public double[]?[] Residuals { get; }

    /// <summary>The sizes of those, in standard deviations.</summary>
    public double[]?[] FromGroup { get; }

    /// <summary>
    /// Each row's largest departure, measured by its column's tail. Departures beyond <see cref="Notable"/> add up, as
    /// the sides of a right triangle do, so that a fault in many columns outweighs a spike in one.
    /// </summary>
    public double[] Distances(Tail[] residualTails, Tail[] ownTails, Work work)
    {
        double[] distances = new double[Own[0].Length];
        work.ForRanges(distances.Length, RangeRows, (start, end) =>
            Combine(residualTails, ownTails, start, distances.AsSpan(start..end))
        );
        return distances;
    }

    [MethodImpl(Compile.Hot)]
    private void Combine(Tail[] residualTails, Tail[] ownTails, int firstRow, Span<double> distances)
    {
        Span<double> squares = stackalloc double[distances.Length];
        for (int variable = 0; variable < Own.Length; variable++)
        {
            (double[] own, double[]? fromGroup) = (Own[variable], FromGroup[variable]);
            (Tail ownTail, Tail residualTail) = (ownTails[variable], residualTails[variable]);
            for (int at = 0; at < distances.Length; at++)
            {
                double size = ownTail.Apply(own[firstRow + at]);
                if (fromGroup is not null)
                    size = Math.Max(size, residualTail.Apply(fromGroup[firstRow + at]));
                if (size > Notable)
                    squares[at] += (size - Notable) * (size - Notable);
                if (size > distances[at])
                    distances[at] = size;
            }
        }

        for (int at = 0; at < distances.Length; at++)
            distances[at] = Math.Min(distances[at], Notable) + Math.Sqrt(squares[at]);
    }
}
