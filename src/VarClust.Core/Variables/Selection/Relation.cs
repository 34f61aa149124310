using System.Numerics;

namespace VarClust.Variables.Selection;

/// <summary>Which variables each one covers, at one bit a pair. Each covers itself.</summary>
internal sealed class Relation
{
    /// <summary>Threads may add to one row if their items lie in different runs of this length.</summary>
    public const int WordLength = 64;

    private readonly ulong[][] _rows;

    public Relation(int count)
    {
        int words = (count + WordLength - 1) / WordLength;
        MemoryBudget.Require(
            (double)sizeof(ulong) * words * count,
            $"Comparing all pairs of {count:N0} columns",
            "Choose fewer columns with -Property."
        );
        _rows = new ulong[count][];
        for (int item = 0; item < count; item++)
        {
            _rows[item] = new ulong[words];
            Add(item, item);
        }
    }

    public int Count => _rows.Length;

    [MethodImpl(Compile.Inline)]
    public void Add(int coverer, int item) => _rows[coverer][item / WordLength] |= 1UL << (item % WordLength);

    public void Remove(int coverer, int item) => _rows[coverer][item / WordLength] &= ~(1UL << (item % WordLength));

    /// <summary>The items that this one covers, written into a buffer with room for all.</summary>
    [MethodImpl(Compile.Hot)]
    public ReadOnlySpan<int> CoveredBy(int coverer, int[] buffer)
    {
        ulong[] row = _rows[coverer];
        int count = 0;
        for (int word = 0; word < row.Length; word++)
        {
            for (ulong bits = row[word]; bits != 0; bits &= bits - 1)
                buffer[count++] = (word * WordLength) + BitOperations.TrailingZeroCount(bits);
        }

        return buffer.AsSpan(0, count);
    }
}
