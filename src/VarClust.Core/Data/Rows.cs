namespace VarClust.Data;

internal static class Rows
{
    [MethodImpl(Compile.Hot)]
    public static T[] Take<T>(T[] values, int[] rows)
    {
        var taken = new T[rows.Length];
        for (int i = 0; i < rows.Length; i++)
            taken[i] = values[rows[i]];
        return taken;
    }

    public static int[] Where(int count, Func<int, bool> keep)
    {
        var kept = new List<int>();
        for (int row = 0; row < count; row++)
        {
            if (keep(row))
                kept.Add(row);
        }

        return [.. kept];
    }

    /// <summary>At most so many of the rows, evenly spaced.</summary>
    public static int[] Thin(ReadOnlySpan<int> rows, int most)
    {
        int[] kept = new int[Math.Min(most, rows.Length)];
        for (int i = 0; i < kept.Length; i++)
            kept[i] = rows[(int)((long)i * rows.Length / kept.Length)];
        return kept;
    }
}
