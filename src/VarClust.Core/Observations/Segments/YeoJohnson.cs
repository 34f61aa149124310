namespace VarClust.Observations.Segments;

/// <summary>Yeo and Johnson's (2000) power transformation towards symmetry.</summary>
internal static class YeoJohnson
{
    // The powers tried run from −2 to 4, where 1 changes nothing. Fixed steps keep the choice the same in any unit.
    private const double LeastPower = -2;
    private const double Step = 0.125;
    private const int StepCount = 48;
    private const int MostValues = 250;

    public static double Of(double value, double power) =>
        value >= 0 ? BoxCox(1 + value, power) : -BoxCox(1 - value, 2 - power);

    /// <summary>The power under which sorted, standardised values are likeliest to be normal.</summary>
    public static double BestPower(double[] sorted)
    {
        double[] values = Rows.Take(sorted, Rows.Thin(Vectors.Sequence(sorted.Length), MostValues));
        if (values[0] == values[^1])
            return 1;

        double logSlope = values.Average(value => Math.Sign(value) * Math.Log(1 + Math.Abs(value)));
        double LogLikelihood(double power) =>
            ((power - 1) * logSlope)
            - Math.Log(Descriptive.Deviation(Array.ConvertAll(values, value => Of(value, power))));

        // The likelihood is concave in the power.
        (int low, int high) = (0, StepCount);
        while (low < high)
        {
            int middle = (low + high) / 2;
            double power = LeastPower + (middle * Step);
            (low, high) = LogLikelihood(power + Step) > LogLikelihood(power) ? (middle + 1, high) : (low, middle);
        }

        return LeastPower + (low * Step);
    }

    private static double BoxCox(double value, double power) =>
        power == 0 ? Math.Log(value) : (Math.Pow(value, power) - 1) / power;
}
