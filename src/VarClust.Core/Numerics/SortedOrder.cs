namespace VarClust.Numerics;

internal static class SortedOrder
{
    private const int Bits = 11;
    private const int RadixFrom = 2000;

    /// <summary>The indices of finite values from least to greatest; equal values keep their order.</summary>
    [MethodImpl(Compile.Hot)]
    public static int[] Of(ReadOnlySpan<double> values)
    {
        int[] order = Vectors.Sequence(values.Length);
        if (values.Length < RadixFrom)
        {
            SortRun(values, order);
            return order;
        }

        // A radix sort on 32 bits of each value's place in the range leaves only short runs to compare.
        double least = double.MaxValue,
            greatest = double.MinValue;
        foreach (double value in values)
            (least, greatest) = (double.MinNative(least, value), double.MaxNative(greatest, value));
        double scale = greatest > least ? Math.Min(double.MaxValue, int.MaxValue / ((greatest / 2) - (least / 2))) : 0;
        ulong[] keys = System.Buffers.ArrayPool<ulong>.Shared.Rent(values.Length),
            spare = System.Buffers.ArrayPool<ulong>.Shared.Rent(values.Length);
        for (int i = 0; i < values.Length; i++)
            keys[i] = ((ulong)(long)(((values[i] / 2) - (least / 2)) * scale) << 32) | (uint)i;
        for (int shift = 32; shift < 64; shift += Bits)
        {
            Distribute(keys.AsSpan(0, values.Length), spare, shift);
            (keys, spare) = (spare, keys);
        }

        for (int i = 0, start = 0; i < order.Length; i++)
        {
            order[i] = (int)keys[i];
            if (i + 1 < order.Length && keys[i + 1] >> 32 == keys[i] >> 32)
                continue;
            if (i > start)
                SortRun(values, order.AsSpan(start, i + 1 - start));
            start = i + 1;
        }

        System.Buffers.ArrayPool<ulong>.Shared.Return(keys);
        System.Buffers.ArrayPool<ulong>.Shared.Return(spare);
        return order;
    }

    [MethodImpl(Compile.Hot)]
    private static void Distribute(ReadOnlySpan<ulong> keys, Span<ulong> sorted, int shift)
    {
        const int Mask = (1 << Bits) - 1;
        Span<int> next = stackalloc int[Mask + 1];
        foreach (ulong key in keys)
            next[(int)(key >> shift) & Mask]++;
        for (int bucket = 0, total = 0; bucket <= Mask; bucket++)
            (next[bucket], total) = (total, total + next[bucket]);
        foreach (ulong key in keys)
            sorted[next[(int)(key >> shift) & Mask]++] = key;
    }

    [MethodImpl(Compile.Hot)]
    private static void SortRun(ReadOnlySpan<double> values, Span<int> run)
    {
        int ordered = 1;
        while (ordered < run.Length && values[run[ordered - 1]] <= values[run[ordered]])
            ordered++;
        if (ordered >= run.Length)
            return;

        Span<double> keys = run.Length <= 64 ? stackalloc double[run.Length] : new double[run.Length];
        for (int i = 0; i < run.Length; i++)
            keys[i] = values[run[i]];
        keys.Sort(run);
        for (int start = 0, end = 1; start < run.Length; start = end++)
        {
            while (end < run.Length && keys[end] == keys[start])
                end++;
            if (end - start > 1)
                run[start..end].Sort();
        }
    }
}
