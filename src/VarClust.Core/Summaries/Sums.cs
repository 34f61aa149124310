namespace VarClust.Summaries;

/// <summary>
/// The weighted sums of the products of all <see cref="Summaries.Terms"/>, for each random shard of the rows.
/// </summary>
internal sealed record Sums(SummedColumn[] Columns, long Rows, double SquaredWeight, Matrix<double>[] Shards)
{
    public const int ShardCount = 100;

    // Beyond this, the shards would take more than 20 MB.
    public const int MostShardedTerms = 160;

    public Terms Terms { get; } = new(Columns, Rows);

    public double Weight => Shards.Sum(shard => shard[Terms.One, Terms.One]);

    public static bool FitsShards(Terms terms) => terms.Count <= MostShardedTerms;

    public static Matrix<double> Allocate(Terms terms)
    {
        const int CopiesInUse = 3;
        MemoryBudget.Require(
            (double)CopiesInUse * sizeof(double) * terms.Count * terms.Count,
            $"Summing {terms.Count:N0} columns and categories",
            "Choose fewer with -Property or -ExcludeProperty."
        );
        return new(terms.Count, terms.Count);
    }

    public double Product(int first, int second) => Shards.Sum(shard => shard[first, second]);
}
