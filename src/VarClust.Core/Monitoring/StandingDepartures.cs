using VarClust.Monitoring.Models;

namespace VarClust.Monitoring;

/// <summary>
/// The columns of a series that are already out of range when a table starts. They changed before it did, so they are
/// reported once and then count as gaps until they come back. Otherwise they would hide all that happens in the table.
/// </summary>
internal sealed class StandingDepartures(Baseline baseline)
{
    // A column is out of range beyond this place, and stands there if it is in the first so many rows.
    private const double OutOfRange = 3;
    private const int FewestRows = 2;

    private readonly bool[] _isStanding = new bool[baseline.Columns.Length];
    private bool _hasStarted;

    /// <summary>Those columns with their first values, the farthest out first.</summary>
    public (int Variable, double Value)[] Found { get; private set; } = [];

    /// <summary>Turns those cells of the next block into gaps.</summary>
    public void Hide(double[][] values)
    {
        if (!_hasStarted && baseline.Step is not null && values[0].Length >= FewestRows)
        {
            Found =
            [
                .. Rows.Where(values.Length, variable =>
                        values[variable].Take(FewestRows).All(value => IsOut(variable, value))
                    )
                    .Select(variable => (Variable: variable, Value: values[variable][0]))
                    .OrderByDescending(cell => Math.Abs(ScaleOf(cell.Variable).PlaceOf(cell.Value))),
            ];
            Array.ForEach(Found, cell => _isStanding[cell.Variable] = true);
        }

        _hasStarted = true;
        foreach ((int variable, _) in Found)
        {
            double[] own = values[variable];
            for (int row = 0; row < own.Length && _isStanding[variable]; row++)
            {
                _isStanding[variable] = double.IsNaN(own[row]) || IsOut(variable, own[row]);
                own[row] = _isStanding[variable] ? double.NaN : own[row];
            }
        }
    }

    private ColumnScale ScaleOf(int variable) => baseline.Columns[variable].Scale;

    private bool IsOut(int variable, double value) =>
        baseline.Columns[variable] is { Motion.Drifts: false, Range: (double least, double greatest) }
        && (value < least || value > greatest)
        && Math.Abs(ScaleOf(variable).PlaceOf(value)) > OutOfRange;
}
