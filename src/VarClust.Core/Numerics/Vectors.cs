using System.Numerics;
using System.Runtime.InteropServices;

namespace VarClust.Numerics;

/// <summary>
/// The vector operations of the inner loops. They are ours because TensorPrimitives starts in the unoptimised tier,
/// four times slower, and a script's only call ends before it leaves it.
/// </summary>
internal static class Vectors
{
    [MethodImpl(Compile.Hot)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ref double x = ref MemoryMarshal.GetReference(left);
        ref double y = ref MemoryMarshal.GetReference(right[..left.Length]);
        nuint width = (nuint)Vector<double>.Count;
        nuint length = (nuint)left.Length;
        nuint i = 0;

        // Two sums, so that each addition need not wait for the one before.
        Vector<double> even = default;
        Vector<double> odd = default;
        for (; i + (2 * width) <= length; i += 2 * width)
        {
            even = Vector.MultiplyAddEstimate(Vector.LoadUnsafe(ref x, i), Vector.LoadUnsafe(ref y, i), even);
            odd = Vector.MultiplyAddEstimate(
                Vector.LoadUnsafe(ref x, i + width),
                Vector.LoadUnsafe(ref y, i + width),
                odd
            );
        }

        double sum = Vector.Sum(even + odd);
        for (; i < length; i++)
            sum += Unsafe.Add(ref x, i) * Unsafe.Add(ref y, i);
        return sum;
    }

    /// <summary>target += factor × source.</summary>
    [MethodImpl(Compile.Hot)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> source)
    {
        ref double y = ref MemoryMarshal.GetReference(target);
        ref double x = ref MemoryMarshal.GetReference(source[..target.Length]);
        nuint width = (nuint)Vector<double>.Count;
        nuint length = (nuint)target.Length;
        nuint i = 0;
        var factors = new Vector<double>(factor);

        for (; i + width <= length; i += width)
        {
            Vector<double> sum = Vector.MultiplyAddEstimate(
                factors,
                Vector.LoadUnsafe(ref x, i),
                Vector.LoadUnsafe(ref y, i)
            );
            sum.StoreUnsafe(ref y, i);
        }

        for (; i < length; i++)
            Unsafe.Add(ref y, i) = double.MultiplyAddEstimate(factor, Unsafe.Add(ref x, i), Unsafe.Add(ref y, i));
    }

    [MethodImpl(Compile.Hot)]
    public static void Scale(Span<double> target, double factor)
    {
        Span<Vector<double>> whole = MemoryMarshal.Cast<double, Vector<double>>(target);
        for (int i = 0; i < whole.Length; i++)
            whole[i] *= factor;
        for (int i = whole.Length * Vector<double>.Count; i < target.Length; i++)
            target[i] *= factor;
    }

    /// <summary>Scales to unit length, unless the vector is zero, and returns the length that it had.</summary>
    [MethodImpl(Compile.Inline)]
    public static double Normalize(Span<double> target)
    {
        double length = Math.Sqrt(Dot(target, target));
        if (length > 0)
            Scale(target, 1 / length);
        return length;
    }

    /// <summary>The largest absolute value; 0 of none.</summary>
    [MethodImpl(Compile.Inline)]
    public static double LargestSize(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector<double>> whole = MemoryMarshal.Cast<double, Vector<double>>(values);
        Vector<double> lanes = default;
        foreach (Vector<double> vector in whole)
            lanes = Vector.MaxNative(lanes, Vector.Abs(vector));

        double largest = 0;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
            largest = double.MaxNative(largest, lanes[lane]);
        foreach (double value in values[(whole.Length * Vector<double>.Count)..])
            largest = double.MaxNative(largest, Math.Abs(value));
        return largest;
    }

    /// <summary>Raises each target to the absolute value beside it.</summary>
    [MethodImpl(Compile.Inline)]
    public static void RaiseToSizes(Span<double> targets, ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector<double>> whole = MemoryMarshal.Cast<double, Vector<double>>(values);
        Span<Vector<double>> raised = MemoryMarshal.Cast<double, Vector<double>>(targets);
        for (int i = 0; i < whole.Length; i++)
            raised[i] = Vector.MaxNative(raised[i], Vector.Abs(whole[i]));
        for (int i = whole.Length * Vector<double>.Count; i < values.Length; i++)
            targets[i] = double.MaxNative(targets[i], Math.Abs(values[i]));
    }

    public static int[] Sequence(int count, int first = 0)
    {
        int[] numbers = new int[count];
        for (int i = 0; i < count; i++)
            numbers[i] = first + i;
        return numbers;
    }
}
