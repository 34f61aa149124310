namespace VarClust.Summaries;

/// <summary>Draws samples of a summary's random shards, which vary as samples of its rows would.</summary>
internal sealed class ShardResampler
{
    private readonly TableSummary _summary;

    public ShardResampler(TableSummary summary)
    {
        if (summary.Sums.Shards.Length == 1 || summary.Table.FrequencyColumn is not null)
            throw new ClusterException(
                Fault.Operation,
                "RowsNotAvailable",
                $"A summary can be resampled only if it has fewer than {Sums.MostShardedTerms} columns and categories, "
                    + "and no frequencies. Sum fewer columns, or cluster a sample of the rows themselves."
            );
        _summary = summary;
    }

    /// <param name="random">The source of the draws.</param>
    /// <param name="share">The share of the shards to take once each; null to draw with replacement.</param>
    public TableSummary Draw(SeededRandom random, double? share)
    {
        Sums sums = _summary.Sums;
        int count = sums.Shards.Length;
        int[] drawn = share is null
            ? [.. Enumerable.Range(0, count).Select(_ => random.Next(count))]
            : [.. random.Choose(count, (int)Math.Ceiling(share.Value * count))];
        Matrix<double> total = Sums.Allocate(sums.Terms);
        foreach (int shard in drawn)
        {
            for (int row = 0; row < total.Rows; row++)
                Vectors.AddScaled(total[row], 1, sums.Shards[shard][row]);
        }

        var sample = new TableSummary(sums with { Shards = [total] }, _summary.Table, _summary.ColumnNames)
        {
            EffectiveRows = _summary.EffectiveRows * drawn.Length / count,
        };
        return sample.Columns.Count == _summary.Columns.Count
            ? sample
            : throw ClusterException.BadData("ResamplingFailed", "A column did not vary in the sample.");
    }
}
