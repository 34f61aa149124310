using VarClust.Groupings;
using VarClust.Results;

namespace VarClust.Validation.Stability;

/// <summary>Draws samples of a table's rows, within each group if it has groups.</summary>
internal sealed class Resampler(Dataset data, Resampling resampling)
{
    // The share of distinct rows in a bootstrap sample.
    private const double SubsampleShare = 0.632;

    private readonly Grouping _strata = new(data.Groups?.Codes ?? new int[data.RowCount]);

    /// <returns>The sample, and the table's row behind each of its rows, in rising order.</returns>
    [MethodImpl(Compile.Hot)]
    public (Dataset Sample, int[] Rows) Draw(SeededRandom random)
    {
        int[] draws = new int[data.RowCount];
        for (int stratum = 0; stratum < _strata.Count; stratum++)
        {
            ReadOnlySpan<int> members = _strata.Members(stratum);
            if (resampling == Resampling.Subsample)
            {
                foreach (
                    int chosen in random.Choose(members.Length, (int)Math.Ceiling(SubsampleShare * members.Length))
                )
                    draws[members[chosen]] = 1;
                continue;
            }

            for (int i = 0; i < members.Length; i++)
                draws[members[random.Next(members.Length)]]++;
        }

        var rows = new List<int>(data.RowCount);
        for (int row = 0; row < draws.Length; row++)
        {
            for (int copy = resampling == Resampling.Weights ? Math.Min(1, draws[row]) : draws[row]; copy > 0; copy--)
                rows.Add(row);
        }

        int[] drawn = [.. rows];
        double[]? weights =
            resampling == Resampling.Weights ? Array.ConvertAll(drawn, row => draws[row] * data.WeightOf(row))
            : data.Weights is null ? null
            : Rows.Take(data.Weights, drawn);
        return (data.Take(drawn, weights, isResample: true), drawn);
    }
}
