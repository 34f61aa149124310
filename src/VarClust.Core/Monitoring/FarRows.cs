using VarClust.Results;

namespace VarClust.Monitoring;

/// <summary>
/// Warns of new rows that lie so far outside the training rows that their cluster or score means little.
/// </summary>
internal static class FarRows
{
    // A value is far if it lies beyond the training range by so many times that range's width.
    private const double Widths = 4;

    private const int MostListed = 3;

    public static void Warn(ClusterSubject subject, Dataset rows, Work work)
    {
        bool[] isFar = new bool[rows.RowCount];
        var named = new List<string>();
        foreach ((int variable, Column column) in rows.Columns.Index())
        {
            if (
                column is not { IsNumeric: true, IsAllMissing: false }
                || BoundsOf(subject, variable) is not var (low, high)
            )
                continue;
            if (column.Minimum >= low && column.Maximum <= high)
                continue;

            named.Add(
                $"{Wording.Quote(column.Name)} reaches "
                    + $"{Wording.Rounded(column.Maximum > high ? column.Maximum : column.Minimum)}"
            );
            for (int row = 0; row < isFar.Length; row++)
                isFar[row] |= column.Values[row] < low || column.Values[row] > high;
        }

        if (named.Count > 0)
            work.Warn(
                $"Far outside the training data: {isFar.Count(far => far):N0} of "
                    + $"{Wording.Count(rows.RowCount, "new row")} "
                    + $"({Wording.List(named, MostListed)}). Get-ClusterOutlier lists such rows, and Test-ClusterFit "
                    + "checks the table for a change of unit."
            );
    }

    private static (double Low, double High)? BoundsOf(ClusterSubject subject, int variable)
    {
        VariableCode code = subject.Coding!.Variables[variable];
        if (code.Deviation == 0)
            return null;
        if ((code.Range ?? (subject.Baseline as Baseline)?.Columns[variable].Range) is (double least, double greatest))
            return (least - (Widths * (greatest - least)), greatest + (Widths * (greatest - least)));

        // Older files have no range, but none of n values is more than √n deviations from their mean (Samuelson 1968).
        double reach = code.Deviation * Math.Max(Math.Sqrt(subject.Origin.RowCount), 4 * Widths);
        return (code.Mean - reach, code.Mean + reach);
    }
}
