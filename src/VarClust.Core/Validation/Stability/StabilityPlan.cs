using VarClust.Groupings;
using VarClust.Results;
using VarClust.Validation.Agreement;

namespace VarClust.Validation.Stability;

/// <summary>
/// A bootstrap of any result. A replicate depends only on the seed and its own number, so replicates can run in any order,
/// on any thread or machine, and be summed up afterwards.
/// </summary>
internal sealed class StabilityPlan
{
    private const int MostRowClustersByDefault = 15;
    private const int MostAttempts = 30;
    private const long MostLabelsKept = 20_000_000;

    private readonly ICuttable _original;
    private readonly Resampler _resampler;
    private readonly int[][]? _keptCuts;

    public StabilityPlan(ClusterResult result, int[]? counts, bool perCluster, int seed)
    {
        if (result.Recipe.WhyNoRefit is string reason)
            throw new ClusterException(Fault.Operation, "RowsNotAvailable", reason);

        (Result, PerCluster, Seed) = (result, perCluster, seed);
        _resampler = new Resampler(result.Subject.RequireData("Resampling"), result.Recipe.Resampling);
        (_original, Counts) = result is Partition partition
            ? (
                partition.Grouping,
                counts is null
                    ? [partition.ClusterCount]
                    : throw ClusterException.NotApplicable("ClusterCount", "a partition, which has one count")
            )
            : ((ICuttable)result, CountsFor((ClusterTree)result, counts, perCluster));
        if ((long)Counts.Length * result.Subject.Items.Count <= MostLabelsKept)
            _keptCuts = Array.ConvertAll(Counts, _original.Cut);
    }

    public ClusterResult Result { get; }

    public int[] Counts { get; }

    public bool PerCluster { get; }

    public int Seed { get; }

    /// <summary>The values of these replicates: for each, one for every count or every cluster, then how many samples it had to discard.</summary>
    public double[][] Run(int first, int count, Work work)
    {
        MemoryBudget.Require(
            16.0 * count * (PerCluster ? Counts.Sum(clusters => (long)clusters) : Counts.Length),
            $"Keeping {count:N0} replicates",
            "Use a lower -Count or fewer -ClusterCount values."
        );
        double[][] values = new double[count][];
        work.Begin("Refitting on resampled rows", count);
        work.For(count, i =>
        {
            values[i] = Replicate(first + i, work.Nested(Math.Max(1, work.Threads / count)));
            work.Advance();
        });
        return values;
    }

    public object[] Summarize(double[][] replicates, Work work)
    {
        if (replicates.Sum(values => values[^1]) is > 0 and double discarded)
            work.Warn(
                $"{Result.Method} could not be fitted to {Wording.Count((long)discarded, "sample")}, mostly for too few distinct rows; others were drawn instead."
            );
        if (!PerCluster)
            return
            [
                .. Counts.Select(
                    (count, level) =>
                        new PartitionStability(count, Array.ConvertAll(replicates, values => values[level]), Seed)
                ),
            ];

        var rows = new List<object>();
        foreach (int count in Counts)
        {
            var cut = new Grouping(_original.Cut(count));
            for (int cluster = 0; cluster < count; cluster++)
            {
                ReadOnlySpan<int> members = cut.Members(cluster);
                rows.Add(
                    new ClusterStability(
                        count,
                        cluster + 1,
                        [.. replicates.Select(values => values[rows.Count]).Where(value => value >= 0)]
                    )
                    {
                        Size = members.Length,
                        Members =
                            string.Join(", ", Result.Subject.Items.Select(members[..Math.Min(10, members.Length)]))
                            + (members.Length > 10 ? ", ..." : ""),
                        Seed = Seed,
                    }
                );
            }
        }

        return [.. rows];
    }

    private static int[] CountsFor(ClusterTree tree, int[]? given, bool perCluster)
    {
        if (given is not null || perCluster)
            return [.. (given ?? [tree.SuggestedClusterCount]).Select(tree.CheckedCount).Distinct().Order()];

        int most = tree is DivisiveTree ? tree.LeafCount : tree.LeafCount - 1;
        return most >= 2
            ? Vectors.Sequence(
                (tree.Kind == ClusterKind.Variable ? most : Math.Min(most, MostRowClustersByDefault)) - 1,
                2
            )
            : throw new ClusterException(
                Fault.Operation,
                "NothingToTest",
                $"A tree with {Wording.Count(tree.LeafCount, "leaf", "leaves")} has no cut that another sample could change."
            );
    }

    // -1 for a cluster that has no item in the sample.
    private static double[] BestJaccards(int[] original, int[] refitted, int count)
    {
        int[] sizes = new int[count],
            refittedSizes = new int[count];
        for (int item = 0; item < original.Length; item++)
            (sizes[original[item]], refittedSizes[refitted[item]]) = (
                sizes[original[item]] + 1,
                refittedSizes[refitted[item]] + 1
            );
        double[] best = [.. Enumerable.Repeat(-1.0, count)];
        foreach (((int own, int other), int shared) in original.Zip(refitted).CountBy(cell => cell))
            best[own] = Math.Max(best[own], shared / (double)(sizes[own] + refittedSizes[other] - shared));
        return best;
    }

    [MethodImpl(Compile.Hot)]
    private double[] Replicate(int number, Work work)
    {
        (ICuttable refitted, int[] rows, int discarded) = Refit(new SeededRandom(Seed, number), work);

        // Hundreds of cuts of each replicate would otherwise be most of the garbage, which stops all threads.
        Dendrogram? shape = refitted as Dendrogram ?? (refitted as Hierarchy)?.PlainShape;
        int[] reused = new int[shape?.LeafCount ?? 0];

        // A tree of rows is compared on the rows drawn, each once.
        int[]? positions =
            Result.Kind == ClusterKind.Variable ? null : Rows.Where(rows.Length, i => i == 0 || rows[i] != rows[i - 1]);
        int[]? drawn = positions is null ? null : Rows.Take(rows, positions);
        var values = new List<double>(Counts.Length + 1);
        for (int level = 0; level < Counts.Length; level++)
        {
            work.Check();

            // A method that finds its own count may find more clusters in a sample.
            int count = Counts[level],
                most = refitted is Grouping own ? Math.Max(count, own.Count) : count;
            int[] original = _keptCuts?[level] ?? _original.Cut(count),
                found = shape is null ? refitted.Cut(count) : reused;
            shape?.Label(Math.Min(count, shape.LeafCount), found);
            if (positions is not null)
                (original, found) = (Rows.Take(original, drawn!), Rows.Take(found, positions));
            if (PerCluster)
                values.AddRange(BestJaccards(original, found, most).AsSpan(0, count));
            else
                values.Add(PairAgreement.Of(original, found, most).AdjustedRand);
        }

        return [.. values, discarded];
    }

    private (ICuttable Refitted, int[] Rows, int Discarded) Refit(SeededRandom random, Work work)
    {
        for (int attempt = 0; ; attempt++)
        {
            (Dataset sample, int[] rows) = _resampler.Draw(random);
            try
            {
                if (rows[0] != rows[^1])
                    return (Result.Recipe.Refit(sample, work), rows, attempt);
            }
            catch (ClusterException error) when (error.Fault != Fault.Limit)
            {
                if (attempt >= MostAttempts)
                {
                    throw new ClusterException(
                        Fault.Operation,
                        "ResamplingFailed",
                        $"{Result.Method} failed on {MostAttempts} samples in a row; a sample has only about two thirds of the distinct rows. The last failure: {error.Message}"
                    );
                }
            }
        }
    }
}
