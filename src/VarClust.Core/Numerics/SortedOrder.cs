using System.Buffers;

namespace VarClust.Numerics;

internal static class SortedOrder
{
    private const int FewestForRadixSort = 2000;
    private const int DigitBits = 11;
    private const int LongestOnStack = 64;

    // A key has the value's place in the range in its upper half, and the value's index in its lower half.
    private const int IndexBits = 32;
    private const int KeyBits = 64;

    /// <summary>The indices of finite values from least to greatest; equal values keep their order.</summary>
    [MethodImpl(Compile.Hot)]
    public static int[] Of(ReadOnlySpan<double> values)
    {
        int[] order = Vectors.Sequence(values.Length);
        if (values.Length < FewestForRadixSort)
        {
            SortRun(values, order);
            return order;
        }

        // A radix sort on each value's place in the range leaves only short runs to compare.
        ulong[] keys = ArrayPool<ulong>.Shared.Rent(values.Length);
        ulong[] spare = ArrayPool<ulong>.Shared.Rent(values.Length);
        WriteKeys(values, keys);
        for (int shift = IndexBits; shift < KeyBits; shift += DigitBits)
        {
            Distribute(keys.AsSpan(0, values.Length), spare, shift);
            (keys, spare) = (spare, keys);
        }

        int runStart = 0;
        for (int i = 0; i < order.Length; i++)
        {
            order[i] = (int)keys[i];
            if (i + 1 < order.Length && keys[i + 1] >> IndexBits == keys[i] >> IndexBits)
                continue;
            if (i > runStart)
                SortRun(values, order.AsSpan(runStart, i + 1 - runStart));
            runStart = i + 1;
        }

        ArrayPool<ulong>.Shared.Return(keys);
        ArrayPool<ulong>.Shared.Return(spare);
        return order;
    }

    [MethodImpl(Compile.Hot)]
    private static void WriteKeys(ReadOnlySpan<double> values, ulong[] keys)
    {
        double least = double.MaxValue;
        double greatest = double.MinValue;
        foreach (double value in values)
        {
            least = double.MinNative(least, value);
            greatest = double.MaxNative(greatest, value);
        }

        // Halves keep the differences finite.
        double scale = greatest > least ? Math.Min(double.MaxValue, int.MaxValue / ((greatest / 2) - (least / 2))) : 0;
        for (int i = 0; i < values.Length; i++)
        {
            long place = (long)(((values[i] / 2) - (least / 2)) * scale);
            keys[i] = ((ulong)place << IndexBits) | (uint)i;
        }
    }

    // A stable counting sort on one digit.
    [MethodImpl(Compile.Hot)]
    private static void Distribute(ReadOnlySpan<ulong> keys, Span<ulong> sorted, int shift)
    {
        const int Mask = (1 << DigitBits) - 1;
        Span<int> next = stackalloc int[Mask + 1];
        foreach (ulong key in keys)
            next[(int)(key >> shift) & Mask]++;

        int total = 0;
        for (int bucket = 0; bucket <= Mask; bucket++)
        {
            int count = next[bucket];
            next[bucket] = total;
            total += count;
        }

        foreach (ulong key in keys)
        {
            int bucket = (int)(key >> shift) & Mask;
            int position = next[bucket]++;
            sorted[position] = key;
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void SortRun(ReadOnlySpan<double> values, Span<int> run)
    {
        int ordered = 1;
        while (ordered < run.Length && values[run[ordered - 1]] <= values[run[ordered]])
            ordered++;
        if (ordered >= run.Length)
            return;

        Span<double> keys = run.Length <= LongestOnStack ? stackalloc double[run.Length] : new double[run.Length];
        for (int i = 0; i < run.Length; i++)
            keys[i] = values[run[i]];
        keys.Sort(run);

        // That sort is not stable, so equal values get their order back.
        int start = 0;
        while (start < run.Length)
        {
            int end = start + 1;
            while (end < run.Length && keys[end] == keys[start])
                end++;
            if (end - start > 1)
                run[start..end].Sort();
            start = end;
        }
    }
}
