namespace VarClust.Variables.Information;

/// <summary>A column with its sorted copy, for counting neighbours along it.</summary>
internal sealed class SortedValues(double[] values)
{
    private readonly double[] _sorted = Rows.Take(values, SortedOrder.Of(values));

    public double[] Values => values;

    /// <summary>For each value, how many lie strictly within its radius, itself included.</summary>
    [MethodImpl(Compile.Hot)]
    public int[] CountsWithin(double[] radii, Work work)
    {
        int[] counts = new int[values.Length];
        double[] sorted = _sorted;
        for (int row = 0; row < counts.Length; row++)
        {
            work.Check();

            // Two branch-free binary searches. They compare differences, which is how the radius was rounded.
            double value = values[row];
            double radius = radii[row];
            int below = 0;
            int notAbove = 0;
            int length = sorted.Length;
            while (length > 1)
            {
                int half = length / 2;
                below += half & -Unsafe.BitCast<bool, byte>(value - sorted[below + half - 1] >= radius);
                notAbove += half & -Unsafe.BitCast<bool, byte>(sorted[notAbove + half - 1] - value < radius);
                length -= half;
            }

            below += value - sorted[below] >= radius ? 1 : 0;
            notAbove += sorted[notAbove] - value < radius ? 1 : 0;
            counts[row] = notAbove - below;
        }

        return counts;
    }
}
