using System.Numerics;
using System.Runtime.Intrinsics;

namespace VarClust.Numerics;

/// <summary>
/// Squared Euclidean distances from one point to many, whose coordinates are stored a dimension to a row.
/// </summary>
internal static unsafe class SquaredDistances
{
    [MethodImpl(Compile.Hot)]
    public static void From(ReadOnlySpan<double> point, Matrix<double> coordinates, int first, Span<double> destination)
    {
        fixed (double* sums = destination)
        {
            if (Vector512.IsHardwareAccelerated)
                From<Lanes512>(point, coordinates, first, sums, destination.Length);
            else if (Vector256.IsHardwareAccelerated)
                From<Lanes256>(point, coordinates, first, sums, destination.Length);
            else
                From<Lanes128>(point, coordinates, first, sums, destination.Length);
        }
    }

    /// <summary>Adds one dimension's squared offsets from a place, and nothing where either is NaN.</summary>
    [MethodImpl(Compile.Hot)]
    public static void AddPresent(double place, ReadOnlySpan<double> values, Span<double> squares)
    {
        int i = 0;
        for (; i <= values.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> offset = new Vector<double>(values[i..]) - new Vector<double>(place);
            offset = Vector.AndNot(offset, Vector.IsNaN(offset));
            (new Vector<double>(squares[i..]) + (offset * offset)).CopyTo(squares[i..]);
        }

        for (; i < values.Length; i++)
            squares[i] += double.IsNaN(values[i] - place) ? 0 : (values[i] - place) * (values[i] - place);
    }

    // Four dimensions go in each pass; a short last group repeats a row and adds nothing for it.
    // The tail rounds as the lanes do.
    [MethodImpl(Compile.Hot | MethodImplOptions.NoInlining)]
    private static void From<T>(
        ReadOnlySpan<double> point,
        Matrix<double> coordinates,
        int first,
        double* sums,
        int count
    )
        where T : struct, ILanes<T>
    {
        new Span<double>(sums, count).Clear();
        int last = point.Length - 1;
        for (int d = 0; d <= last; d += 4)
        {
            int more = last - d;
            int d1 = Math.Min(d + 1, last);
            int d2 = Math.Min(d + 2, last);
            int d3 = Math.Min(d + 3, last);
            fixed (
                double* x0 = coordinates[d].Slice(first, count),
                    x1 = coordinates[d1][first..],
                    x2 = coordinates[d2][first..],
                    x3 = coordinates[d3][first..]
            )
            {
                T p0 = T.All(point[d]);
                T p1 = T.All(point[d1]);
                T p2 = T.All(point[d2]);
                T p3 = T.All(point[d3]);
                nint i = 0;
                while (i + T.Count <= count)
                {
                    T sum = AddSquare(T.Load(x0 + i) - p0, T.Load(sums + i));
                    if (more >= 1)
                        sum = AddSquare(T.Load(x1 + i) - p1, sum);
                    if (more >= 2)
                        sum = AddSquare(T.Load(x2 + i) - p2, sum);
                    if (more >= 3)
                        sum = AddSquare(T.Load(x3 + i) - p3, sum);
                    T.Store(sum, sums + i);
                    i += T.Count;
                }

                while (i < count)
                {
                    double sum = AddSquare(x0[i] - point[d], sums[i]);
                    if (more >= 1)
                        sum = AddSquare(x1[i] - point[d1], sum);
                    if (more >= 2)
                        sum = AddSquare(x2[i] - point[d2], sum);
                    if (more >= 3)
                        sum = AddSquare(x3[i] - point[d3], sum);
                    sums[i] = sum;
                    i++;
                }
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    private static T AddSquare<T>(T difference, T sum)
        where T : struct, ILanes<T> => T.MultiplyAdd(difference, difference, sum);

    [MethodImpl(Compile.Inline)]
    private static double AddSquare(double difference, double sum) =>
        double.MultiplyAddEstimate(difference, difference, sum);
}
