using System.Numerics;
using VarClust.Variables.Spaces;

namespace VarClust.Variables.Homogeneity;

/// <summary>
/// Lower bounds on λ(A) + λ(B) − λ(A∪B) that need no eigenvector of the union. docs/methods/variables.md derives them.
/// </summary>
internal static class HeightBounds
{
    // Covers the error of the eigenvectors that the tight bound rests on.
    private const double Slack = 1e-6;

    // One half, less a margin for single precision.
    private const float HalfRoundedDown = 0.499999f;

    // Newton's method may stop anywhere, since every iterate is a bound.
    private const int MostNewtonSteps = 12;
    private const double LeastNewtonStep = 1e-4;

    /// <summary>
    /// From the top eigenvalue of [λ(A), ‖C‖; ‖C‖, λ(B)], for many pairs at once, with a margin for single precision.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public static Vector<float> Coarse(Vector<float> topA, Vector<float> topB, Vector<float> crossSquares)
    {
        Vector<float> half = (topA - topB) * 0.5f;
        return Vector.MaxNative(
            ((topA + topB) * HalfRoundedDown) - Vector.SquareRoot((half * half) + crossSquares),
            Vector<float>.Zero
        );
    }

    /// <summary>The most that ‖C‖² can be, given the coarse bound that it led to.</summary>
    [MethodImpl(Compile.Inline)]
    public static double CrossSquaresBehind(double coarse, double topA, double topB) =>
        coarse > 0 ? (topA - coarse) * (topB - coarse) : double.PositiveInfinity;

    /// <summary>From the 4 × 4 matrix that splits each cluster into its top eigenvector and the rest.</summary>
    /// <remarks>Each cluster is given by its top eigenvalue and an upper bound on its second.</remarks>
    [MethodImpl(Compile.Hot)]
    public static double Tight(
        double topA,
        double secondBoundA,
        double topB,
        double secondBoundB,
        Coupling coupling,
        double crossSquares,
        bool isSemidefinite
    )
    {
        // The squared norms of the four parts of the cross block: cc between the two top eigenvectors, xx and yy
        // between one of them and the rest of the other cluster, and zz between the two rests.
        double cc = coupling.Direct * coupling.Direct;
        double xx = Math.Max(0, coupling.FromFirst - cc);
        double yy = Math.Max(0, coupling.FromSecond - cc);
        double mostBetweenRests = isSemidefinite ? secondBoundA * secondBoundB : double.MaxValue;
        double zz = Math.Max(0, Math.Min(crossSquares - cc - xx - yy, mostBetweenRests));
        double crossDeterminant = Math.Sqrt(cc * zz) - Math.Sqrt(xx * yy);
        double half = (topA - topB) / 2;

        // Newton's method on the characteristic polynomial, from above: every iterate bounds the top root.
        double top = ((topA + topB) / 2) + Math.Sqrt((half * half) + cc + xx + yy + zz);
        for (int iteration = 0; iteration < MostNewtonSteps; iteration++)
        {
            double a1 = top - topA;
            double a2 = top - secondBoundA;
            double b1 = top - topB;
            double b2 = top - secondBoundB;
            double value =
                (a1 * a2 * b1 * b2)
                - (cc * a2 * b2)
                - (xx * a2 * b1)
                - (yy * a1 * b2)
                - (zz * a1 * b1)
                + (crossDeterminant * crossDeterminant);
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
            if (value < LeastNewtonStep * slope)
                break;
        }

        return topA + topB - (top * (1 + Slack));
    }
}
