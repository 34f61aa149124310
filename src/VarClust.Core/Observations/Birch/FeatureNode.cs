namespace VarClust.Observations.Birch;

/// <summary>A node of a <see cref="FeatureTree"/>: a few features, with their means laid out for one search.</summary>
internal sealed class FeatureNode(int dimensions)
{
    private const int Capacity = 48;

    private readonly Matrix<double> _means = Matrix<double>.Compact(dimensions, Capacity);
    private readonly double[] _squares = new double[Capacity];

    public List<Feature> Entries { get; } = new(Capacity);

    public bool IsFull => Entries.Count == Capacity;

    public void Append(Feature entry)
    {
        Entries.Add(entry);
        Store(Entries.Count - 1);
    }

    public void Replace(int index, Feature entry)
    {
        Entries[index] = entry;
        Store(index);
    }

    [MethodImpl(Compile.Hot)]
    public void AddTo(int index, Feature rows)
    {
        Entries[index].Add(rows);
        Store(index);
    }

    /// <summary>The entry with the nearest mean, and its squared distance.</summary>
    [MethodImpl(Compile.Hot)]
    public (int Index, double Square) Nearest(double[] point, int skipped = -1)
    {
        Span<double> squares = SquaresFrom(point);
        int nearest = 0;
        double least = double.PositiveInfinity;
        for (int i = 0; i < squares.Length; i++)
        {
            if (squares[i] < least && i != skipped)
                (nearest, least) = (i, squares[i]);
        }

        return (nearest, least);
    }

    /// <summary>The features of two new nodes, which gather around two entries that lie far apart.</summary>
    public (Feature First, Feature Second) Split()
    {
        int firstSeed = FarthestFrom(0);
        int secondSeed = FarthestFrom(firstSeed);
        double[] toFirst = SquaresFrom(Entries[firstSeed].Mean).ToArray();
        double[] toSecond = SquaresFrom(Entries[secondSeed].Mean).ToArray();
        var first = new Feature(new double[dimensions]) { Child = new(dimensions) };
        var second = new Feature(new double[dimensions]) { Child = new(dimensions) };
        for (int i = 0; i < Entries.Count; i++)
        {
            // Ties alternate, so that equally distant entries make two halves.
            bool isFirst = toFirst[i] == toSecond[i] ? i % 2 == 0 : toFirst[i] < toSecond[i];
            Feature half = isFirst ? first : second;
            half.Child!.Append(Entries[i]);
            half.Add(Entries[i]);
        }

        return (first, second);
    }

    private int FarthestFrom(int index)
    {
        double[] squares = SquaresFrom(Entries[index].Mean).ToArray();
        return Array.IndexOf(squares, squares.Max());
    }

    [MethodImpl(Compile.Inline)]
    private Span<double> SquaresFrom(double[] point)
    {
        Span<double> squares = _squares.AsSpan(0, Entries.Count);
        SquaredDistances.From(point, _means, 0, squares);
        return squares;
    }

    [MethodImpl(Compile.Hot)]
    private void Store(int index)
    {
        double[] mean = Entries[index].Mean;
        for (int dimension = 0; dimension < mean.Length; dimension++)
            _means[dimension, index] = mean[dimension];
    }
}
