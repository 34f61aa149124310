namespace VarClust.Validation.Agreement;

/// <summary>How many pairs of items are together in one partition, in the other, and in both.</summary>
internal readonly record struct PairAgreement(double Pairs, double InFirst, double InSecond, double InBoth)
{
    public double Rand => Pairs == 0 ? 1 : (Pairs - InFirst - InSecond + (2 * InBoth)) / Pairs;

    /// <summary>Hubert and Arabie (1985). Equal partitions give 1, even where chance could give nothing else.</summary>
    public double AdjustedRand =>
        InBoth == InFirst && InBoth == InSecond
            ? 1
            : 2
                * ((InBoth * Pairs) - (InFirst * InSecond))
                / (((InFirst + InSecond) * Pairs) - (2 * InFirst * InSecond));

    /// <param name="first">Clusters numbered from 0, all below <paramref name="clusterCount"/>.</param>
    /// <param name="second">The same, for the same items.</param>
    /// <param name="clusterCount">At least the number of clusters in either.</param>
    [MethodImpl(Compile.Hot)]
    public static PairAgreement Of(ReadOnlySpan<int> first, ReadOnlySpan<int> second, int clusterCount)
    {
        // Each of the first partition's clusters is a linked list of its items, tallied against the second in turn.
        int[] buffer = System.Buffers.ArrayPool<int>.Shared.Rent((3 * clusterCount) + first.Length);
        Array.Clear(buffer, 0, 3 * clusterCount);
        Span<int> heads = buffer.AsSpan(0, clusterCount),
            sizes = buffer.AsSpan(clusterCount, clusterCount),
            cells = buffer.AsSpan(2 * clusterCount, clusterCount);
        Span<int> links = buffer.AsSpan(3 * clusterCount, first.Length);
        long inFirst = 0,
            inSecond = 0,
            inBoth = 0;
        for (int item = 0; item < first.Length; item++)
        {
            (links[item], heads[first[item]]) = (heads[first[item]], item + 1);
            inSecond += sizes[second[item]]++;
        }

        foreach (int head in heads)
        {
            for (int link = head, size = 0; link > 0; link = links[link - 1])
                (inFirst, inBoth) = (inFirst + size++, inBoth + cells[second[link - 1]]++);
            for (int link = head; link > 0; link = links[link - 1])
                cells[second[link - 1]] = 0;
        }

        System.Buffers.ArrayPool<int>.Shared.Return(buffer);
        return new(first.Length * (first.Length - 1.0) / 2, inFirst, inSecond, inBoth);
    }
}
