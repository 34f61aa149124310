using System.Buffers;

namespace VarClust.Groupings;

/// <summary>How many pairs of items are together in one partition, in the other, and in both.</summary>
internal readonly record struct PairAgreement(double Pairs, double InFirst, double InSecond, double InBoth)
{
    public double Rand => Pairs == 0 ? 1 : (Pairs - InFirst - InSecond + (2 * InBoth)) / Pairs;

    /// <summary>Hubert and Arabie (1985). Equal partitions give 1, even where chance could give nothing else.</summary>
    public double AdjustedRand
    {
        get
        {
            if (InBoth == InFirst && InBoth == InSecond)
                return 1;

            // The index and its maximum, each less what chance would give, times twice the number of pairs.
            double index = 2 * ((InBoth * Pairs) - (InFirst * InSecond));
            double maximum = ((InFirst + InSecond) * Pairs) - (2 * InFirst * InSecond);
            return index / maximum;
        }
    }

    /// <param name="first">Clusters numbered from 0, all below <paramref name="clusterCount"/>.</param>
    /// <param name="second">The same, for the same items.</param>
    /// <param name="clusterCount">At least the number of clusters in either.</param>
    [MethodImpl(Compile.Hot)]
    public static PairAgreement Of(ReadOnlySpan<int> first, ReadOnlySpan<int> second, int clusterCount)
    {
        int tallyLength = 3 * clusterCount;
        int[] buffer = ArrayPool<int>.Shared.Rent(tallyLength + first.Length);
        Array.Clear(buffer, 0, tallyLength);
        Span<int> heads = buffer.AsSpan(0, clusterCount);
        Span<int> secondSizes = buffer.AsSpan(clusterCount, clusterCount);
        Span<int> cells = buffer.AsSpan(2 * clusterCount, clusterCount);
        Span<int> links = buffer.AsSpan(tallyLength, first.Length);

        // Each of the first partition's clusters becomes a linked list. A link is an item plus 1, and 0 ends the list.
        // An item makes a pair with each one that was counted before it.
        long inSecond = 0;
        for (int item = 0; item < first.Length; item++)
        {
            links[item] = heads[first[item]];
            heads[first[item]] = item + 1;
            inSecond += secondSizes[second[item]]++;
        }

        // Each list gives one row of the cross table.
        long inFirst = 0;
        long inBoth = 0;
        foreach (int head in heads)
        {
            int size = 0;
            for (int link = head; link > 0; link = links[link - 1])
            {
                inFirst += size++;
                inBoth += cells[second[link - 1]]++;
            }

            for (int link = head; link > 0; link = links[link - 1])
                cells[second[link - 1]] = 0;
        }

        ArrayPool<int>.Shared.Return(buffer);
        return new(first.Length * (first.Length - 1.0) / 2, inFirst, inSecond, inBoth);
    }
}
