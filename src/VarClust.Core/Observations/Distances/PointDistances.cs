using System.Numerics;
using System.Runtime.InteropServices;

namespace VarClust.Observations.Distances;

/// <summary>Distances between points, computed when they are asked for.</summary>
/// <param name="points">A row for each dimension.</param>
/// <param name="formula">
/// Euclidean, Manhattan, Maximum, Minkowski, Canberra, Jaccard, Gower, or Cosine for points of unit length.
/// </param>
/// <param name="power">Minkowski's exponent.</param>
internal sealed class PointDistances(Matrix<double> points, DistanceMetric formula, double power = 2) : Dissimilarities
{
    private const int MostDimensionsOnStack = 256;

    // The relative cost of one dimension of one pair: a call of Math.Pow, or a lane of a vector.
    private const double PowerCost = 20;
    private const double LaneCost = 0.25;

    public Matrix<double> Points => points;

    /// <summary>For Gower: the dimensions whose values are the codes of unordered categories.</summary>
    public bool[] IsNominal { get; init; } = [];

    public bool IsEuclidean => formula == DistanceMetric.Euclidean;

    public override Matrix<double>? EuclideanPoints => IsEuclidean ? points : null;

    public override int Count => points.Columns;

    public override double CostPerPair => points.Rows * (formula == DistanceMetric.Minkowski ? PowerCost : LaneCost);

    [MethodImpl(Compile.Hot)]
    public override void Row(int item, Span<double> destination)
    {
        Span<double> point =
            points.Rows <= MostDimensionsOnStack ? stackalloc double[points.Rows] : new double[points.Rows];
        for (int dimension = 0; dimension < point.Length; dimension++)
            point[dimension] = points[dimension, item];

        for (int first = 0; first < Count; first += ItemPool.BlockLength)
        {
            Span<double> block = destination.Slice(first, Math.Min(ItemPool.BlockLength, Count - first));
            Measure(point, points, first, block);
            if (IsEuclidean)
                TakeSquareRoots(block);
        }

        // Even a row without any value is no distance from itself.
        destination[item] = 0;
    }

    public PointDistances Take(int[] items)
    {
        var taken = new Matrix<double>(points.Rows, items.Length);
        for (int dimension = 0; dimension < points.Rows; dimension++)
        {
            for (int i = 0; i < items.Length; i++)
                taken[dimension, i] = points[dimension, items[i]];
        }

        return new(taken, formula, power) { IsNominal = IsNominal };
    }

    public override PointPool CreatePool() => new(this);

    /// <summary>Distances from a point to at most a block of others; Euclidean ones are left squared.</summary>
    [MethodImpl(Compile.Hot)]
    public void Measure(ReadOnlySpan<double> point, Matrix<double> others, int first, Span<double> destination)
    {
        switch (formula)
        {
            case DistanceMetric.Euclidean:
                SquaredDistances.From(point, others, first, destination);
                break;
            case DistanceMetric.Cosine:
                // For points of unit length, 1 − cos = d²/2.
                SquaredDistances.From(point, others, first, destination);
                Vectors.Scale(destination, 0.5);
                break;
            case DistanceMetric.Manhattan:
                DistanceFormulas.Manhattan(point, others, first, destination);
                break;
            case DistanceMetric.Maximum:
                DistanceFormulas.Maximum(point, others, first, destination);
                break;
            case DistanceMetric.Minkowski:
                DistanceFormulas.Minkowski(point, others, first, power, destination);
                break;
            case DistanceMetric.Canberra:
                DistanceFormulas.Canberra(point, others, first, destination);
                break;
            case DistanceMetric.Gower:
                DistanceFormulas.Gower(point, others, first, IsNominal, destination);
                break;
            case DistanceMetric.Jaccard:
                DistanceFormulas.Jaccard(point, others, first, destination);
                break;
            default:
                throw new InvalidOperationException($"{formula} is not a formula on points.");
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void TakeSquareRoots(Span<double> values)
    {
        Span<Vector<double>> whole = MemoryMarshal.Cast<double, Vector<double>>(values);
        for (int i = 0; i < whole.Length; i++)
            whole[i] = Vector.SquareRoot(whole[i]);
        for (int i = whole.Length * Vector<double>.Count; i < values.Length; i++)
            values[i] = Math.Sqrt(values[i]);
    }
}
