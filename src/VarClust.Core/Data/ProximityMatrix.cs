namespace VarClust;

/// <summary>A labelled symmetric matrix of correlations, covariances, similarities or dissimilarities.</summary>
public sealed class ProximityMatrix
{
    internal ProximityMatrix(
        ProximityKind kind,
        LabelList items,
        Matrix<double> values,
        string name,
        int? sampleSize = null
    )
    {
        Kind = kind;
        Items = items;
        Values = values;
        Name = name;
        SampleSize = sampleSize;
    }

    public ProximityKind Kind { get; }

    /// <summary>The number of rows, and of columns.</summary>
    public int Size => Items.Count;

    public IReadOnlyList<string> Labels => Items.All;

    /// <summary>The number of observations behind the values, if known.</summary>
    public int? SampleSize { get; }

    internal LabelList Items { get; }

    internal Matrix<double> Values { get; }

    internal string Name { get; }

    /// <summary>
    /// The weights of the rows that these distances were measured between, which a linkage needs too.
    /// </summary>
    internal double[]? Weights { get; init; }

    internal bool WeightsAreFrequencies { get; init; }

    internal double[]? Frequencies => WeightsAreFrequencies ? Weights : null;

    internal bool HoldsCorrelations => Kind is ProximityKind.Correlation or ProximityKind.Covariance;

    internal TableOrigin Origin => new(Name) { RowCount = SampleSize ?? 0 };

    public double this[int row, int column] => Values[Checked(row), Checked(column)];

    public double this[string row, string column] => Values[IndexOf(row), IndexOf(column)];

    /// <summary>
    /// The edges that connect all items most closely, closest first. They are the merges of single linkage.
    /// </summary>
    public IReadOnlyList<SpanningEdge> GetSpanningTree()
    {
        var work = new Work();
        Edge[] edges = SpanningTree.Of(ToDissimilarities(work), work);
        return Array.ConvertAll(edges, Labelled).AsReadOnly();

        SpanningEdge Labelled(Edge edge) =>
            new(Items[edge.First], Items[edge.Second], Values[edge.First, edge.Second]) { Peers = Items };
    }

    public override string ToString() =>
        $"{Kind} matrix of {Wording.Count(Size, "item")}"
        + (SampleSize is int count ? $", from {Wording.Count(count, "observation")}" : "");

    internal static ClusterException NoSampleSize(string name, string method) =>
        ClusterException.BadArgument(
            "SampleSizeRequired",
            $"{method} needs the number of observations behind {name}. Give it with Import-ProximityMatrix "
                + "-SampleSize.",
            name
        );

    /// <summary>The matrix of these items, in this order.</summary>
    internal ProximityMatrix Take(int[] items)
    {
        Matrix<double> values = Square.Allocate(items.Length, "The matrix");
        for (int row = 0; row < items.Length; row++)
        {
            for (int column = 0; column < items.Length; column++)
                values[row, column] = Values[items[row], items[column]];
        }

        return new(Kind, Items.Take(items), values, Name, SampleSize)
        {
            Weights = Weights is null ? null : Rows.Take(Weights, items),
            WeightsAreFrequencies = WeightsAreFrequencies,
        };
    }

    internal Matrix<double> ToCorrelations()
    {
        if (Kind != ProximityKind.Covariance)
            return Values;

        Matrix<double> correlations = Square.Allocate(Size, "The matrix of correlations");
        double[] deviations = [.. Enumerable.Range(0, Size).Select(item => Math.Sqrt(Values[item, item]))];
        for (int row = 0; row < Size; row++)
        {
            for (int column = 0; column < Size; column++)
            {
                double correlation = Values[row, column] / (deviations[row] * deviations[column]);
                correlations[row, column] = row == column ? 1 : Math.Clamp(correlation, -1, 1);
            }
        }

        return correlations;
    }

    /// <summary>
    /// A correlation or similarity s becomes 1 − s, or the greatest value less s where some exceed 1.
    /// </summary>
    internal StoredDissimilarities ToDissimilarities(Work work)
    {
        if (Kind == ProximityKind.Dissimilarity)
            return new(Values);

        Matrix<double> similarities = ToCorrelations();
        double top = 1;
        for (int row = 0; row < Size; row++)
            top = Math.Max(top, System.Numerics.Tensors.TensorPrimitives.Max<double>(similarities[row]));
        return StoredDissimilarities.From(similarities, similarity => top - similarity, work);
    }

    private int Checked(int index) =>
        (uint)index < Size
            ? index
            : throw ClusterException.BadArgument("ItemNotFound", $"Index {index} is outside 0 to {Size - 1}.", index);

    private int IndexOf(string label)
    {
        string[] labels = [.. Labels];
        int index = Array.IndexOf(labels, label);
        if (index < 0)
            index = Array.FindIndex(labels, other => other.Equals(label, StringComparison.OrdinalIgnoreCase));
        if (index < 0)
            throw ClusterException.BadArgument(
                "ItemNotFound",
                $"The matrix has no item {Wording.Quote(label)}.",
                label
            );
        return index;
    }
}
