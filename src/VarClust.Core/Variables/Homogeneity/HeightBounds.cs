using System.Numerics;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.Homogeneity;

/// <summary>Lower bounds on λ(A) + λ(B) − λ(A∪B) that need no eigenvector of the union. docs/methods.md derives them.</summary>
internal static class HeightBounds
{
    // Covers the error of the eigenvectors that the tight bound rests on.
    private const double Slack = 1e-6;

    /// <summary>From the top eigenvalue of [λ(A), ‖C‖; ‖C‖, λ(B)], for many pairs at once, with a margin for single precision.</summary>
    [MethodImpl(Compile.Inline)]
    public static Vector<float> Coarse(Vector<float> first, Vector<float> second, Vector<float> crossSquares)
    {
        Vector<float> half = (first - second) * 0.5f;
        return Vector.MaxNative(
            ((first + second) * 0.499999f) - Vector.SquareRoot((half * half) + crossSquares),
            Vector<float>.Zero
        );
    }

    /// <summary>From the 4 × 4 matrix that splits each cluster into its top eigenvector and the rest.</summary>
    [MethodImpl(Compile.Hot)]
    public static double Tight(
        double first,
        double firstRest,
        double second,
        double secondRest,
        Coupling coupling,
        double crossSquares,
        bool isSemidefinite
    )
    {
        double cc = coupling.Direct * coupling.Direct;
        double xx = Math.Max(0, coupling.FromFirst - cc),
            yy = Math.Max(0, coupling.FromSecond - cc);
        double zz = Math.Max(
            0,
            Math.Min(crossSquares - cc - xx - yy, isSemidefinite ? firstRest * secondRest : double.MaxValue)
        );
        double twist = Math.Sqrt(cc * zz) - Math.Sqrt(xx * yy),
            half = (first - second) / 2;

        // Newton's method on the characteristic polynomial, from above: every iterate is an upper bound on the top root.
        double top = ((first + second) / 2) + Math.Sqrt((half * half) + cc + xx + yy + zz);
        for (int iteration = 0; iteration < 12; iteration++)
        {
            double a1 = top - first,
                a2 = top - firstRest,
                b1 = top - second,
                b2 = top - secondRest;
            double value =
                (a1 * a2 * b1 * b2)
                - (cc * a2 * b2)
                - (xx * a2 * b1)
                - (yy * a1 * b2)
                - (zz * a1 * b1)
                + (twist * twist);
            double slope =
                ((a1 + a2) * b1 * b2)
                + (a1 * a2 * (b1 + b2))
                - (cc * (a2 + b2))
                - (xx * (a2 + b1))
                - (yy * (a1 + b2))
                - (zz * (a1 + b1));
            if (!(value > 0 && slope > 0))
                break;
            top -= value / slope;
            if (value < 1e-4 * slope)
                break;
        }

        return first + second - (top * (1 + Slack));
    }
}
