namespace VarClust.Numerics;

/// <summary>
/// The layout of a balanced k-d tree, which the searches share. Node i has children 2i and 2i + 1, and halves its range
/// of positions along its widest dimension.
/// </summary>
internal sealed class KdTree
{
    public const int Root = 1;

    private readonly int _leafSize;
    private readonly Work _work;

    public KdTree(double[][] columns, int count, int leafSize, Work work)
    {
        _leafSize = leafSize;
        _work = work;
        Items = Vectors.Sequence(count);

        // A leaf is at least half full, and a binary tree has twice as many nodes as leaves.
        NodeCount = (int)(4L * count / leafSize) + 2;
        SplitDimensions = new int[NodeCount];
        SplitValues = new double[NodeCount];
        if (columns.Length > 0)
            Build(columns, new double[count], Root, 0, count);
    }

    public KdTree(Matrix<double> points, int leafSize, Work work)
        : this(ColumnsOf(points), points.Columns, leafSize, work) { }

    /// <summary>The item at each position.</summary>
    public int[] Items { get; }

    /// <summary>More than any node's number.</summary>
    public int NodeCount { get; }

    public int[] SplitDimensions { get; }

    public double[] SplitValues { get; }

    private static double[][] ColumnsOf(Matrix<double> points) =>
        Array.ConvertAll(Vectors.Sequence(points.Rows), dimension => points[dimension].ToArray());

    // Hoare's selection: the middle key ends in its sorted place, with none greater before it and none less after.
    [MethodImpl(Compile.Hot)]
    private static void SelectMiddle(Span<double> keys, Span<int> items)
    {
        int low = 0;
        int high = keys.Length - 1;
        int middle = keys.Length / 2;
        while (low < high)
        {
            double pivot = keys[middle];
            int i = low;
            int j = high;
            while (i <= j)
            {
                while (keys[i] < pivot)
                    i++;
                while (keys[j] > pivot)
                    j--;
                if (i > j)
                    break;

                (keys[i], keys[j]) = (keys[j], keys[i]);
                (items[i], items[j]) = (items[j], items[i]);
                i++;
                j--;
            }

            if (j < middle)
                low = i;
            if (middle < i)
                high = j;
        }
    }

    [MethodImpl(Compile.Hot)]
    private static int WidestDimension(double[][] columns, ReadOnlySpan<int> items)
    {
        int widest = 0;
        double widestRange = -1;
        for (int dimension = 0; dimension < columns.Length; dimension++)
        {
            double least = double.MaxValue;
            double greatest = double.MinValue;
            foreach (int item in items)
            {
                least = double.MinNative(least, columns[dimension][item]);
                greatest = double.MaxNative(greatest, columns[dimension][item]);
            }

            if (greatest - least > widestRange)
            {
                widest = dimension;
                widestRange = greatest - least;
            }
        }

        return widest;
    }

    [MethodImpl(Compile.Hot)]
    private void Build(double[][] columns, double[] keys, int node, int start, int end)
    {
        if (end - start <= _leafSize)
            return;

        _work.Check();
        SplitDimensions[node] = WidestDimension(columns, Items.AsSpan(start..end));
        double[] values = columns[SplitDimensions[node]];
        for (int position = start; position < end; position++)
            keys[position] = values[Items[position]];
        SelectMiddle(keys.AsSpan(start..end), Items.AsSpan(start..end));
        int middle = start + ((end - start) / 2);
        SplitValues[node] = keys[middle];

        Build(columns, keys, 2 * node, start, middle);
        Build(columns, keys, (2 * node) + 1, middle, end);
    }
}
