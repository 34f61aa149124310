namespace VarClust.Observations.Chameleon;

/// <summary>
/// A k-d tree for exact Euclidean neighbours. Each range of the order has its splitting point midway.
/// </summary>
internal sealed class NeighbourIndex
{
    private const int LeafSize = 12;

    private readonly double[][] _points;
    private readonly int[] _order;
    private readonly int[] _axes;

    public NeighbourIndex(double[][] points)
    {
        _points = points;
        _order = [.. Enumerable.Range(0, points.Length)];
        _axes = new int[points.Length];
        Split(0, points.Length);
    }

    /// <summary>The nearest points, nearest first. The count may not exceed the number of points.</summary>
    public (int Point, double Square)[] Nearest(double[] query, int count)
    {
        var found = new (int Point, double Square)[count];
        Array.Fill(found, (0, double.PositiveInfinity));
        Search(query, 0, _points.Length, found);
        return found;
    }

    [MethodImpl(Compile.Hot)]
    public static double SquaredDistance(double[] first, double[] second)
    {
        double sum = 0;
        for (int axis = 0; axis < first.Length; axis++)
            sum += (first[axis] - second[axis]) * (first[axis] - second[axis]);
        return sum;
    }

    private void Split(int start, int end)
    {
        if (end - start <= LeafSize || _points[0].Length == 0)
            return;

        int[] range = _order[start..end];
        int widest = Enumerable
            .Range(0, _points[0].Length)
            .MaxBy(axis => range.Max(point => _points[point][axis]) - range.Min(point => _points[point][axis]));
        Array.ConvertAll(range, point => _points[point][widest]).AsSpan().Sort(_order.AsSpan(start..end));
        int middle = (start + end) / 2;
        _axes[middle] = widest;
        Split(start, middle);
        Split(middle + 1, end);
    }

    [MethodImpl(Compile.Hot)]
    private void Search(double[] query, int start, int end, (int Point, double Square)[] found)
    {
        if (end - start <= LeafSize)
        {
            for (int i = start; i < end; i++)
                Offer(query, _order[i], found);
            return;
        }

        int middle = (start + end) / 2;
        double gap = query[_axes[middle]] - _points[_order[middle]][_axes[middle]];
        Offer(query, _order[middle], found);
        Search(query, gap < 0 ? start : middle + 1, gap < 0 ? middle : end, found);
        if (gap * gap < found[^1].Square)
            Search(query, gap < 0 ? middle + 1 : start, gap < 0 ? end : middle, found);
    }

    [MethodImpl(Compile.Hot)]
    private void Offer(double[] query, int point, (int Point, double Square)[] found)
    {
        double square = SquaredDistance(query, _points[point]);
        if (square >= found[^1].Square)
            return;

        int place = found.Length - 1;
        for (; place > 0 && found[place - 1].Square > square; place--)
            found[place] = found[place - 1];
        found[place] = (point, square);
    }
}
