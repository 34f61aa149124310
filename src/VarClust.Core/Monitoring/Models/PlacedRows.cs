namespace VarClust.Monitoring.Models;

/// <summary>Rows on their columns' scales. Each member has an array for each variable, with NaN for a gap.</summary>
/// <param name="Measured">The values, changes or category codes.</param>
/// <param name="Places">Those on the scale.</param>
/// <param name="Innovations">The places, less what the row before predicts in a series; at the same spread.</param>
internal sealed record PlacedRows(double[][] Measured, double[][] Places, double[][] Innovations)
{
    // After a row this far out, going back to where the series was is no second surprise.
    private const double Spike = 4;

    // Rows further apart than so many steps are not neighbours.
    private const double LongestStep = 1.5;

    public int RowCount => Measured[0].Length;

    public static PlacedRows Of(double[][] measured, double[] clock, ColumnScale[] scales, Motion[] motions, Work work)
    {
        double[][] places = new double[measured.Length][];
        double[][] innovations = new double[measured.Length][];
        work.For(measured.Length, variable =>
        {
            places[variable] = Place(measured[variable], scales[variable], motions[variable]);
            innovations[variable] = LessThePast(places[variable], clock, motions[variable].Persistence);
        });
        return new(measured, places, innovations);
    }

    public PlacedRows Take(int[] rows)
    {
        double[][] Taken(double[][] columns) => Array.ConvertAll(columns, column => Rows.Take(column, rows));
        return new(Taken(Measured), Taken(Places), Taken(Innovations));
    }

    [MethodImpl(Compile.Hot)]
    private static double[] Place(double[] measured, ColumnScale scale, Motion motion)
    {
        double[] places = new double[measured.Length];
        for (int row = 0; row < places.Length; row++)
        {
            places[row] = scale.PlaceOf(measured[row]);
            if (motion.Drifts && row > 0 && Math.Abs(places[row - 1]) > Spike && !double.IsNaN(places[row]))
                places[row] = Math.MinMagnitude(places[row], scale.PlaceOf((measured[row - 1] + measured[row]) / 2));
        }

        return places;
    }

    // The residuals of a first-order autoregression.
    [MethodImpl(Compile.Hot)]
    private static double[] LessThePast(double[] places, double[] clock, double persistence)
    {
        if (persistence == 0)
            return places;

        double spread = Math.Sqrt(1 - (persistence * persistence));
        double[] innovations = [.. places];
        for (int row = 1; row < places.Length; row++)
        {
            if (double.IsNaN(places[row - 1]) || Math.Abs(clock[row] - clock[row - 1]) > LongestStep)
                continue;

            double innovation = (places[row] - (persistence * places[row - 1])) / spread;
            bool followsSpike = Math.Abs(innovations[row - 1]) > Spike || Math.Abs(places[row - 1]) > Spike;
            innovations[row] = followsSpike && Math.Abs(innovation) > Spike ? places[row] : innovation;
        }

        return innovations;
    }
}
