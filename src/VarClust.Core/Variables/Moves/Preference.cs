using VarClust.Variables.Spaces;

namespace VarClust.Variables.Moves;

/// <summary>A variable's best other cluster, and by how much that looks better than its own.</summary>
internal readonly record struct Preference(int Position, int Target, double Advantage)
{
    // A range of variables is worth a thread from about this many loadings.
    private const int LoadingsPerRange = 4096;
    private const int FewestVariablesPerRange = 16;

    /// <summary>
    /// For the variables at these positions: by squared loading, or with gaps by what a move would gain.
    /// </summary>
    public static Preference[] Of(WorkingPartition partition, int[] positions, double[]? gaps, Work work)
    {
        var preferences = new Preference[positions.Length];
        LoadingReader read = partition.Space.LoadingsOn([.. partition.Blocks]);
        int rangeLength = Math.Max(FewestVariablesPerRange, LoadingsPerRange / partition.Blocks.Count);
        work.ForRanges(positions.Length, rangeLength, (start, end) =>
            Find(partition, positions.AsSpan(start..end), gaps, read, preferences.AsSpan(start..end))
        );
        return preferences;
    }

    [MethodImpl(Compile.Hot)]
    private static void Find(
        WorkingPartition partition,
        ReadOnlySpan<int> positions,
        double[]? gaps,
        LoadingReader read,
        Span<Preference> preferences
    )
    {
        double[] loadings = new double[partition.Blocks.Count];
        for (int i = 0; i < positions.Length; i++)
        {
            int position = positions[i];
            int own = partition.Labels[position];
            read(partition.Variables[position], loadings);
            preferences[i] = gaps is null ? ByLoading(position, own, loadings) : ByGain(position, own, loadings, gaps);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static Preference ByLoading(int position, int own, double[] loadings)
    {
        int target = own;
        double best = -1;
        for (int cluster = 0; cluster < loadings.Length; cluster++)
        {
            if (cluster != own && loadings[cluster] > best)
            {
                best = loadings[cluster];
                target = cluster;
            }
        }

        return new(position, target, best - loadings[own]);
    }

    [MethodImpl(Compile.Inline)]
    private static Preference ByGain(int position, int own, double[] loadings, double[] gaps)
    {
        int target = own;
        double best = -1;
        for (int cluster = 0; cluster < loadings.Length; cluster++)
        {
            // A gain is at most the loading times gap / (gap − 1), which spares most square roots.
            double gap = gaps[cluster];
            if (cluster == own || (gap > 1 && loadings[cluster] * gap <= best * (gap - 1)))
                continue;

            double gain = MoveBounds.MostGain(gap, loadings[cluster]);
            if (gain > best)
            {
                best = gain;
                target = cluster;
            }
        }

        return new(position, target, best - MoveBounds.LeastLoss(gaps[own], loadings[own]));
    }
}
