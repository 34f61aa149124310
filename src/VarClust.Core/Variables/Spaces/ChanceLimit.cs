namespace VarClust.Variables.Spaces;

/// <summary>
/// How high chance lifts the second eigenvalue of variables that share one score and nothing else: the upper edge of
/// the Marchenko–Pastur law for their residual variances, plus a margin for its Tracy–Widom spread (El Karoui 2007;
/// Dobriban and Owen 2019).
/// </summary>
internal static class ChanceLimit
{
    private const int Bisections = 50;

    /// <param name="residuals">For each variable, μ: one less its squared loading on the score.</param>
    /// <param name="freedom">m: the number of rows, less two.</param>
    /// <param name="spreads">
    /// Units above the edge. Chance passes one unit about once in twenty, and two once in a hundred.
    /// </param>
    [MethodImpl(Compile.Hot)]
    public static double Of(ReadOnlySpan<double> residuals, double freedom, double spreads = 1)
    {
        double largest = 0;
        foreach (double residual in residuals)
            largest = Math.Max(largest, residual);
        if (largest <= 0)
            return 0;

        // Σq² rises from 0 to infinity as c goes from 0 to 1/max μ.
        double low = 0;
        double high = 1 / largest;
        for (int step = 0; step < Bisections; step++)
        {
            double middle = (low + high) / 2;
            if (Moments(residuals, middle).Second < freedom)
                low = middle;
            else
                high = middle;
        }

        double c = (low + high) / 2;
        (double first, _, double third) = Moments(residuals, c);
        double edge = (1 + (first / freedom)) / c;
        double spread = Math.Cbrt(1 + (third / freedom)) / (c * Math.Cbrt(freedom * freedom));
        return edge + (spreads * spread);
    }

    /// <summary>Σq, Σq² and Σq³, for q = μc/(1 − μc).</summary>
    [MethodImpl(Compile.Hot)]
    private static (double First, double Second, double Third) Moments(ReadOnlySpan<double> residuals, double c)
    {
        double first = 0;
        double second = 0;
        double third = 0;
        foreach (double residual in residuals)
        {
            double q = Math.Max(0, residual) * c / (1 - (residual * c));
            first += q;
            second += q * q;
            third += q * q * q;
        }

        return (first, second, third);
    }
}
