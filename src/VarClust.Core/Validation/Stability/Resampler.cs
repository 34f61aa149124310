using VarClust.Groupings;
using VarClust.Results;
using VarClust.Series;

namespace VarClust.Validation.Stability;

/// <summary>
/// Draws samples of a table's rows, within each group if it has groups, and in blocks of time if it is a series.
/// </summary>
internal sealed class Resampler(Dataset data, Resampling resampling)
{
    // The share of distinct rows in a bootstrap sample.
    public const double SubsampleShare = 0.632;

    private readonly Grouping _strata = new(data.Groups?.Codes ?? new int[data.RowCount]);

    private readonly int[][]? _blocks = SerialDependence.SeriesIn(data) is { } line
        ? [.. line.Order.Chunk(SerialDependence.BlockLength(data, line))]
        : null;

    /// <returns>The sample, and the table's row behind each of its rows, in rising order.</returns>
    [MethodImpl(Compile.Hot)]
    public (Dataset Sample, int[] Rows) Draw(SeededRandom random)
    {
        int[] draws = CountDraws(random);
        bool isWeighted = resampling == Resampling.Weights || data.Frequencies is not null;
        var rows = new List<int>(data.RowCount);
        for (int row = 0; row < draws.Length; row++)
        {
            int copies = isWeighted ? Math.Min(1, draws[row]) : draws[row];
            for (int copy = 0; copy < copies; copy++)
                rows.Add(row);
        }

        int[] drawn = [.. rows];
        double[]? weights = null;
        if (isWeighted)
            weights = Array.ConvertAll(drawn, row => draws[row] * (data.Frequencies is null ? data.WeightOf(row) : 1));
        else if (data.Weights is not null)
            weights = Rows.Take(data.Weights, drawn);
        return (data.Take(drawn, weights, isResample: true), drawn);
    }

    /// <summary>How often each row is drawn.</summary>
    [MethodImpl(Compile.Hot)]
    private int[] CountDraws(SeededRandom random)
    {
        if (data.Frequencies is { } frequencies)
        {
            return resampling == Resampling.Subsample
                ? FrequencyDraws.WithoutReplacement(frequencies, SubsampleShare, random)
                : FrequencyDraws.WithReplacement(frequencies, _strata, random);
        }

        int[] draws = new int[data.RowCount];
        if (_blocks is not null)
        {
            int[] chosen =
                resampling == Resampling.Subsample
                    ? random.Choose(_blocks.Length, (int)Math.Ceiling(SubsampleShare * _blocks.Length))
                    : Array.ConvertAll(_blocks, _ => random.Next(_blocks.Length));
            foreach (int row in chosen.SelectMany(block => _blocks[block]))
                draws[row]++;
            return draws;
        }

        for (int stratum = 0; stratum < _strata.Count; stratum++)
        {
            ReadOnlySpan<int> members = _strata.Members(stratum);
            if (resampling == Resampling.Subsample)
            {
                int size = (int)Math.Ceiling(SubsampleShare * members.Length);
                foreach (int chosen in random.Choose(members.Length, size))
                    draws[members[chosen]] = 1;
            }
            else
            {
                for (int i = 0; i < members.Length; i++)
                    draws[members[random.Next(members.Length)]]++;
            }
        }

        return draws;
    }
}
