using VarClust.Groupings;
using VarClust.Results;
using VarClust.Summaries;
using VarClust.Validation.Agreement;
using VarClust.Variables;

namespace VarClust.Validation.Stability;

/// <summary>
/// A bootstrap of a tree or partition. A replicate depends only on the seed and its own number, so replicates can run
/// in any order, on any thread or machine, and be summed up afterwards.
/// </summary>
internal sealed class StabilityPlan
{
    private const int MostRowClustersByDefault = 15;
    private const int MostAttempts = 30;
    private const long MostLabelsKept = 20_000_000;
    private const double BytesPerValue = 2 * sizeof(double);

    // A short table's rows are repeated by their frequencies, so that a seed gives the repeated table's samples.
    private readonly int[]? _rowOfCopy;
    private readonly Resampler? _resampler;
    private readonly ShardResampler? _shards;
    private readonly int[][]? _keptCuts;
    private SharedRefit? _sharedRefit;

    public StabilityPlan(ClusterResult result, int[]? counts, bool perCluster, int seed)
    {
        if (result.Recipe.WhyNoRefit is string reason)
            throw new ClusterException(Fault.Operation, "RowsNotAvailable", reason);

        Result = result;
        PerCluster = perCluster;
        Seed = seed;
        if (result.Subject is VariableSubject { Summary: { } summary })
        {
            if (result.Recipe.Earlier is not null)
                throw new ClusterException(
                    Fault.Operation,
                    "RowsNotAvailable",
                    "A result that builds on another cannot be resampled from a summary. Resample the first result."
                );
            _shards = new ShardResampler(summary);
        }
        else
        {
            Dataset data = result.Subject.RequireData("Resampling");
            if (data.Frequencies is { } frequencies && data.CountedRows <= Copies.Few)
            {
                _rowOfCopy = new Copies(frequencies).AllRows();
                data = data.Take(_rowOfCopy, null, isResample: false).WithoutFrequencies();
            }

            _resampler = new Resampler(data, result.Recipe.Resampling);
        }

        Counts = result.ChooseCounts(counts, DefaultCounts);
        if ((long)Counts.Length * result.Subject.Items.Count <= MostLabelsKept)
            _keptCuts = Array.ConvertAll(Counts, result.Cut);
    }

    public ClusterResult Result { get; }

    public int[] Counts { get; }

    public bool PerCluster { get; }

    public int Seed { get; }

    /// <summary>
    /// The values of these replicates: for each, one for every count or every cluster, then how many samples it had to
    /// discard.
    /// </summary>
    public double[][] Run(int first, int count, Work work)
    {
        long valuesPerReplicate = PerCluster ? Counts.Sum(clusters => (long)clusters) : Counts.Length;
        MemoryBudget.Require(
            BytesPerValue * count * valuesPerReplicate,
            $"Keeping {count:N0} replicates",
            "Use a lower -Count or fewer -ClusterCount values."
        );
        _sharedRefit ??= Result.Recipe.ShareRefits(Result.Subject, Resampler.SubsampleShare, Seed, work);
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
        StabilityCautions.Warn(Result, Counts, work);
        if (StabilityCautions.FoundNothing(Result))
            return [];

        CountedOnce.Warn(Result.Subject.Data, "Resampling", work);
        long discarded = (long)replicates.Sum(values => values[^1]);
        if (discarded > 0)
        {
            work.Warn(
                $"{Result.Method} could not be fitted to {Wording.Count(discarded, "sample")}, "
                    + "mostly for too few distinct rows; others were drawn instead."
            );
        }

        return PerCluster
            ? StabilityRows.PerCluster(Result, Counts, replicates, Seed)
            : StabilityRows.PerCount(Counts, replicates, Seed);
    }

    private IEnumerable<int> DefaultCounts(ClusterTree tree)
    {
        if (PerCluster)
            return [tree.SuggestedClusterCount];

        int most = tree.FinestUncertainCount;
        if (most < 2)
        {
            string leaves = Wording.Count(tree.LeafCount, "leaf", "leaves");
            throw new ClusterException(
                Fault.Operation,
                "NothingToTest",
                $"A tree with {leaves} has no cut that another sample could change."
            );
        }

        if (tree.Kind == ClusterKind.Observation)
            most = Math.Min(most, MostRowClustersByDefault);
        return Enumerable.Range(2, most - 1);
    }

    [MethodImpl(Compile.Hot)]
    private double[] Replicate(int number, Work work)
    {
        (ICuttable refitted, int[] rows, double[]? draws, int discarded) = Refit(new SeededRandom(Seed, number), work);

        // Hundreds of cuts of each replicate would otherwise be most of the garbage, which stops all threads.
        Dendrogram? shape = refitted.PlainShape;
        int[] reused = new int[shape?.LeafCount ?? 0];

        // Clusters of rows are compared on the rows drawn, each once.
        bool ofRows = Result.Kind == ClusterKind.Observation;
        int[] firstCopies = ofRows ? Rows.Where(rows.Length, i => i == 0 || rows[i] != rows[i - 1]) : [];
        int[] distinctRows = Rows.Take(rows, firstCopies);
        if (_rowOfCopy is not null)
            distinctRows = Rows.Take(_rowOfCopy, distinctRows);
        double[]? copies =
            ofRows && draws is not null
                ?
                [
                    .. rows.Zip(draws, (row, drawn) =>
                        FrequencyDraws.DistinctCopies(Result.Subject.Frequencies![row], drawn)
                    ),
                ]
                : null;

        var values = new List<double>(Counts.Length + 1);
        for (int level = 0; level < Counts.Length; level++)
        {
            work.Check();
            int count = Counts[level];
            int[] original = _keptCuts?[level] ?? Result.Cut(count);
            int[] found = reused;
            if (shape is null)
                found = refitted.Cut(count);
            else
                shape.Label(Math.Min(count, shape.LeafCount), found);

            if (ofRows)
            {
                original = Rows.Take(original, distinctRows);
                found = Rows.Take(found, firstCopies);
            }

            // A method that finds its own count may find more clusters in a sample.
            int most = Math.Max(count, refitted.FixedCount ?? count);
            CountedAgreement? counted = copies is null ? null : new(original, found, most, copies);
            if (PerCluster)
                values.AddRange(
                    (counted?.BestJaccards() ?? ClusterAgreement.BestJaccards(original, found, most)).AsSpan(0, count)
                );
            else
                values.Add((counted?.Pairs ?? PairAgreement.Of(original, found, most)).AdjustedRand);
        }

        return [.. values, discarded];
    }

    private (ICuttable Refitted, int[] Rows, double[]? Draws, int Discarded) Refit(SeededRandom random, Work work)
    {
        int discarded = 0;
        while (true)
        {
            try
            {
                if (_sharedRefit is not null)
                    return (_sharedRefit(random, work), [], null, discarded);
                if (_shards is not null)
                    return (RefitShards(_shards, random, work), [], null, discarded);

                (Dataset sample, int[] rows) = _resampler!.Draw(random);
                bool hasDistinctRows = rows.Length > 1 && rows[0] != rows[^1];
                if (hasDistinctRows)
                    return (Result.Recipe.Refit(sample, work), rows, sample.Frequencies, discarded);
            }
            catch (ClusterException error) when (error.Fault != Fault.Limit)
            {
                if (discarded >= MostAttempts)
                    throw ResamplingFailed(error);
            }

            discarded++;
        }
    }

    private ICuttable RefitShards(ShardResampler shards, SeededRandom random, Work work)
    {
        double? share = Result.Recipe.Resampling == Resampling.Subsample ? Resampler.SubsampleShare : null;
        var sample = VariableSubject.Of(shards.Draw(random, share), work);
        ClusterResult refitted = ((VariableRecipe)Result.Recipe).Fit(sample, work);
        return refitted is Partition partition ? partition.Grouping : (Hierarchy)refitted;
    }

    private ClusterException ResamplingFailed(ClusterException last) =>
        new(
            Fault.Operation,
            "ResamplingFailed",
            $"{Result.Method} failed on {MostAttempts} samples in a row; "
                + $"a sample has only about two thirds of the distinct rows. The last failure: {last.Message}"
        );
}
