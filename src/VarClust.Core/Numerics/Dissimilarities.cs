namespace VarClust.Numerics;

/// <summary>
/// How far apart items are, a row at a time, whether stored or computed. Safe to read from several threads.
/// </summary>
internal abstract class Dissimilarities
{
    public abstract int Count { get; }

    /// <summary>Roughly how many operations one value takes.</summary>
    public virtual double CostPerPair => 1;

    /// <summary>The points, a row for each dimension, if these are their Euclidean distances.</summary>
    public virtual Matrix<double>? EuclideanPoints => null;

    public abstract void Row(int item, Span<double> destination);

    /// <summary>The similarity that a dissimilarity stands for, among variables.</summary>
    public virtual double ToSimilarity(double dissimilarity) => 1 - dissimilarity;

    public virtual ItemPool CreatePool() => new RowPool(this);

    private sealed class RowPool(Dissimilarities source) : ItemPool(source.Count)
    {
        private readonly double[] _row = new double[source.Count];

        public override void Aim(int position) => source.Row(Items[position], _row);

        [MethodImpl(Compile.Hot)]
        public override void Measure(int firstPosition, Span<double> destination)
        {
            for (int i = 0; i < destination.Length; i++)
                destination[i] = _row[Items[firstPosition + i]];
        }
    }
}
